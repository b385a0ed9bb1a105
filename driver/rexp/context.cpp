#include "driver/rexp/context.h"

#include "lexer/regex/automata/language.h"
#include "lexer/support/escapes.h"
#include "lexer/support/unicode.h"

namespace whilec::driver {
namespace {

// A pattern is shown with escapes, so that it is one line of valid text.
Source shown(const std::string& pattern) { return {"pattern", unicode::escaped(pattern)}; }

Range placeIn(const std::string& pattern, std::size_t offset) {
  const auto place = static_cast<std::uint32_t>(unicode::escaped(pattern.substr(0, offset)).size());
  return {place, place};
}

std::string helpFor(const Context& context, const regex::PatternDoubt& doubt) {
  if (!doubt.isAboutDigits) return doubt.help;
  return "if they are letters, " + wordsFor(Advice::DigitsAsLetters, context.surface) +
         ", or write `'0'` and `'1'`; if not, write `∅` and `ε`";
}

} // namespace

void failAt(const Context& context, const Source& source, Range range, std::string message,
            std::string help) {
  context.report(source, makeError("", range, std::move(message), std::move(help)));
  throw AlreadyReported{};
}

void warnAt(const Context& context, const Source& source, Range range, std::string message,
            std::string help) {
  if (!context.isQuiet)
    context.report(source, makeWarning("", range, std::move(message), std::move(help)));
}

void failInPattern(const Context& context, const std::string& pattern,
                   const regex::PatternError& error, std::string help) {
  failAt(context, shown(pattern), placeIn(pattern, error.offset()), error.what(), std::move(help));
}

void warnAboutPattern(const Context& context, const std::string& pattern,
                      const regex::PatternDoubt& doubt) {
  if (pattern != context.explainedPattern)
    warnAt(context, shown(pattern), placeIn(pattern, doubt.offset), doubt.message,
           helpFor(context, doubt));
}

regex::Pattern patternInFile(Context& context, const Source& source, Range range,
                             regex::PatternOptions options) {
  const auto placeOf = [&](std::size_t offset) {
    const auto place = static_cast<std::uint32_t>(range.begin + offset);
    return Range{place, place};
  };
  std::vector<regex::PatternDoubt> doubts;
  if (options.doubts == nullptr) options.doubts = &doubts;
  try {
    const regex::Pattern pattern = parsePattern(context.pool, source.text(range), options);
    for (const regex::PatternDoubt& doubt : doubts)
      warnAt(context, source, placeOf(doubt.offset), doubt.message, helpFor(context, doubt));
    return pattern;
  } catch (const regex::PatternError& error) {
    failAt(context, source, placeOf(error.offset()), error.what());
  }
}

regex::CharSet lettersOf(const Context& context) {
  return context.pool.letters().value_or(regex::CharSet::all());
}

regex::Regex overLetters(Context& context, regex::Regex r) {
  return context.pool.letters() ? bounded(context.pool, r, *context.pool.letters()) : r;
}

std::vector<Range> wordsOf(const Source& source, Range line, std::u32string_view blanks) {
  std::vector<Range> words;
  for (std::uint32_t offset = line.begin; offset < line.end;) {
    const unicode::Decoded next = unicode::decodeAt(source.text(), offset);
    if (!unicode::isOneOf(next.character, blanks)) {
      if (words.empty() || words.back().end != offset) words.push_back({offset, offset});
      words.back().end += next.length;
    }
    offset += next.length;
  }
  return words;
}

std::vector<Range> significantLines(const Source& source) {
  std::vector<Range> lines;
  for (std::uint32_t offset = 0; offset < source.size();
       offset = source.lineAround(offset).end + 1) {
    const Range whole = source.lineAround(offset);
    const Range words = trimmed(source, whole);
    if (words.begin < words.end && source.text()[words.begin] != '#')
      lines.push_back({words.begin, trimmed(source, whole, plainBlanks).end});
  }
  return lines;
}

Range trimmed(const Source& source, Range range, std::u32string_view blanks) {
  const std::vector<Range> words = wordsOf(source, range, blanks);
  return words.empty() ? Range{range.end, range.end} : Range{words.front().begin, words.back().end};
}

} // namespace whilec::driver
