#include "driver/rexp/input.h"

#include <algorithm>

#include <fmt/format.h>

#include "driver/core/text/report.h"
#include "lexer/regex/automata/language.h"
#include "lexer/regex/lex.h"
#include "lexer/support/escapes.h"
#include "lexer/support/unicode.h"

namespace whilec::driver {
namespace {

constexpr std::string_view useCourse =
    "for the course's notation, add --syntax=course, or set REXP_SYNTAX=course";

// Where the pattern first has something that POSIX would take for a character, and nobody means as
// one.
std::optional<std::size_t> courseSymbolIn(std::string_view text) {
  constexpr auto symbols =
      std::to_array<std::string_view>({"·", "⋅", "ε", "∅", "∗", "⁺", "²", "³", "^2", "^3", "∪", "∩",
                                       "∼", "¬", " + ", "^+", " : ", " & "});
  for (std::size_t i = 0; i < text.size(); ++i) {
    if (std::ranges::any_of(
            symbols, [&](std::string_view symbol) { return text.substr(i).starts_with(symbol); }))
      return i;
    if (text[i] == '\\') ++i;
    else if (text[i] == '[') i = std::min(text.find(']', i + 2), text.size());
  }
  return std::nullopt;
}

std::optional<regex::Pattern> asCourse(regex::Pool& pool, std::string_view text,
                                       regex::PatternOptions options) {
  options.syntax = regex::Syntax::Course;
  try {
    return parsePattern(pool, text, options);
  } catch (const regex::PatternError&) {
    return std::nullopt;
  }
}

bool isPlainlyCourse(const Context& context, std::string_view text) {
  regex::Pool scratch = context.pool.scratch();
  return !context.syntax && courseSymbolIn(text) && asCourse(scratch, text, {});
}

} // namespace

regex::Pattern patternArgument(Context& context, const std::string& text,
                               regex::PatternOptions options) {
  // Escaped first, so that the pattern is one line of valid text.
  const auto shown = [&] { return Source("pattern", unicode::escaped(text)); };
  const auto placeOf = [&](std::size_t offset) {
    const auto place = static_cast<std::uint32_t>(unicode::escaped(text.substr(0, offset)).size());
    return Range{place, place};
  };
  options.syntax = context.syntax.value_or(regex::Syntax::Posix);
  std::vector<regex::PatternDoubt> doubts;
  options.doubts = &doubts;
  regex::Pattern pattern = {};
  try {
    pattern = parsePattern(context.pool, text, options);
  } catch (const regex::PatternError& error) {
    const bool suitsCourse = !context.syntax && asCourse(context.pool, text, {});
    failAt(context, shown(), placeOf(error.offset()), error.what(),
           suitsCourse ? std::string(useCourse) : "");
  }
  if (isPlainlyCourse(context, text))
    warnAt(context, shown(), placeOf(*courseSymbolIn(text)),
           "this looks like the course's notation, but is read as POSIX", std::string(useCourse));
  for (const regex::PatternDoubt& doubt : doubts)
    warnAt(context, shown(), placeOf(doubt.offset), doubt.message, doubt.help);
  return pattern;
}

regex::Pattern patternFor(Context& context, const std::string& text, std::u32string_view subject,
                          regex::PatternOptions options) {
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
  if (letters.empty()) throw std::runtime_error("--alphabet needs at least one character");
  regex::CharSet set;
  for (const char32_t c : letters) set = set.unite(regex::CharSet::of(c));
  context.pool.setLetters(set);
}

void doubtTheSyntax(const Context& context, const std::vector<std::string>& patterns,
                    const Question& isYes, regex::PatternOptions options) {
  if (context.syntax) return;
  // A second opinion is not worth a long wait.
  regex::Pool pool({.cacheEntries = 100'000,
                    .wholeEntries = 200'000,
                    .wholeStates = 2000,
                    .depth = context.pool.budget().depth,
                    .valueNodes = 10'000'000});
  if (context.pool.letters()) pool.setLetters(*context.pool.letters());
  std::vector<regex::Pattern> others;
  bool differs = false;
  for (const std::string& text : patterns) {
    const std::optional<regex::Pattern> other = asCourse(pool, text, options);
    if (!other || isPlainlyCourse(context, text)) return; // that has had its warning
    others.push_back({pool.letters() ? bounded(pool, other->regex, *pool.letters()) : other->regex,
                      other->groups});
    differs |= other->regex != parsePattern(pool, text, options).regex;
  }
  try {
    if (differs && isYes(pool, others))
      printToStandardError(fmt::format(
          "rexp: warning: the answer is no as POSIX, but yes as on the slides; {}\n", useCourse));
  } catch (const regex::LimitError&) {
    return;
  }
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

void doubtTheSyntax(const Context& context, const std::string& pattern,
                    std::u32string_view subject) {
  doubtTheSyntax(context, std::vector{pattern},
                 [&](regex::Pool& pool, const std::vector<regex::Pattern>& others) {
                   return regex::lex(pool, others[0].regex, subject).has_value();
                 });
}

} // namespace whilec::driver
