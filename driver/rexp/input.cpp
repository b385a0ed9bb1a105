#include "driver/rexp/input.h"

#include <algorithm>

#include <fmt/format.h>

#include "driver/core/text/report.h"
#include "driver/rexp/other_notation.h"
#include "lexer/support/escapes.h"
#include "lexer/support/unicode.h"

namespace whilec::driver {

regex::Pattern patternArgument(Context& context, const std::string& text,
                               regex::PatternOptions options) {
  options.syntax = context.syntax.value_or(regex::Syntax::Posix);
  std::vector<regex::PatternDoubt> doubts;
  options.doubts = &doubts;
  regex::Pattern pattern = {};
  try {
    pattern = parsePattern(context.pool, text, options);
  } catch (const regex::PatternError& error) {
    failInPattern(context, text, error, helpForOtherNotation(context, text));
  }
  doubtTheSymbols(context, text);
  for (const regex::PatternDoubt& doubt : doubts) warnAboutPattern(context, text, doubt);
  return pattern;
}

regex::Pattern patternFor(Context& context, const std::string& text, std::u32string_view subject,
                          regex::PatternOptions options) {
  const std::string evidence = unicode::toUtf8(subject);
  options.subject = evidence;
  regex::Pattern pattern = patternArgument(context, text, options);
  if (context.pool.letters() &&
      !std::ranges::all_of(subject, [&](char32_t c) { return context.pool.isLetter(c); }))
    pattern.regex = overLetters(context, pattern.regex);
  return pattern;
}

void setAlphabet(Context& context, const std::string& text) {
  if (text.size() > 2 && text.starts_with('[') && text.ends_with(']'))
    if (const regex::Regex r = patternArgument(context, text).regex; r->kind == regex::Kind::Chars)
      return context.pool.setLetters(*r->chars);
  std::u32string letters = subjectArgument(text);
  if (letters.size() > 2 && letters.find(',') != std::u32string::npos && letters.back() != ',' &&
      letters.front() != ',')
    std::erase_if(letters, [](char32_t c) { return unicode::isOneOf(c, U"{}, "); });
  if (letters.empty()) throw std::runtime_error("the alphabet needs at least one character");
  if (letters.size() > 1 && letters.find(' ') != std::u32string::npos && !context.isQuiet)
    printToStandardError("rexp: warning: the blank is a letter of this alphabet; write the letters "
                         "together, as in ab, or as a set that has the blank, as in [a b]\n");
  regex::CharSet set;
  for (const char32_t c : letters) set = set.unite(regex::CharSet::of(c));
  context.pool.setLetters(set);
}

std::u32string subjectArgument(const std::string& text) {
  if (const std::optional<std::size_t> offset = unicode::firstInvalidByte(text))
    throw std::runtime_error(fmt::format("the string is not valid UTF-8 at byte {}", *offset + 1));
  return unicode::toCharacters(text);
}

std::u32string subjectInFile(const std::string& path) {
  try {
    const DecodedText decoded = decode(readBytes(path));
    if (decoded.firstGuess)
      printToStandardError(
          fmt::format("rexp: warning: '{}' is not valid UTF-8, so it is read as Windows-1252\n",
                      unicode::escaped(path)));
    return unicode::toCharacters(decoded.text);
  } catch (const SourceError& cause) {
    failReading(path, cause);
  }
}

Source readFile(const Context& context, const std::string& path) {
  Source source = readSource(path);
  Diagnostics diagnostics;
  checkEncoding(source, diagnostics);
  for (const Diagnostic& warning : diagnostics.all()) context.report(source, warning);
  return source;
}

} // namespace whilec::driver
