#include "driver/rexp/other_notation.h"

#include <algorithm>
#include <array>

#include <fmt/format.h>

#include "driver/core/text/report.h"
#include "lexer/regex/automata/language.h"
#include "lexer/regex/lex.h"

namespace whilec::driver {
namespace {

bool usesCourse(const Context& context) { return context.syntax == regex::Syntax::Course; }

std::string howToSwitch(const Context& context) {
  return usesCourse(context)
             ? "for POSIX, " + wordsFor(Advice::UsePosix, context.surface)
             : "for the course's notation, " + wordsFor(Advice::UseCourse, context.surface);
}

std::optional<regex::Pattern> otherReading(const Context& context, regex::Pool& pool,
                                           std::string_view text,
                                           regex::PatternOptions options = {}) {
  if (context.isSureOfPosix) return std::nullopt;
  options.syntax = usesCourse(context) ? regex::Syntax::Posix : regex::Syntax::Course;
  try {
    return parsePattern(pool, text, options);
  } catch (const regex::PatternError&) {
    return std::nullopt;
  }
}

bool hasOtherReading(const Context& context, std::string_view text) {
  regex::Pool scratch = context.pool.scratch();
  return otherReading(context, scratch, text).has_value();
}

bool isPlainlyCourse(const Context& context, std::string_view text) {
  return !usesCourse(context) && courseSymbolIn(text) && hasOtherReading(context, text);
}

// A `+` looks like POSIX's if it touches a set or a `.`, as in `[a-z]+[0-9]*`, or if the pattern
// writes its alternatives with `|`. Otherwise it looks like the course's, as in `(a+b)*a`.
std::optional<std::size_t> foreignPlusIn(const Context& context, std::string_view text) {
  std::vector<std::size_t> pluses = bareOffsets(text);
  const bool hasBar = std::ranges::any_of(pluses, [&](std::size_t i) { return text[i] == '|'; });
  std::erase_if(pluses, [&](std::size_t i) {
    return text[i] != '+' || i == 0 ||
           std::string_view("^'\" ").find(text[i - 1]) != std::string_view::npos;
  });
  if (pluses.empty() || isPlainlyCourse(context, text) || !hasOtherReading(context, text))
    return std::nullopt;
  const auto posixPlus = std::ranges::find_if(
      pluses, [&](std::size_t i) { return hasBar || text[i - 1] == ']' || text[i - 1] == '.'; });
  if (usesCourse(context) != (posixPlus != pluses.end())) return std::nullopt;
  return usesCourse(context) ? *posixPlus : pluses[0];
}

// Nothing, if the patterns have no other reading that is free of doubt, or the answer takes too
// long to find.
std::optional<bool> secondOpinion(const Context& context, const std::vector<std::string>& patterns,
                                  const Question& isYes, regex::PatternOptions options = {}) {
  regex::Pool pool({.cacheEntries = 100'000,
                    .wholeEntries = 200'000,
                    .wholeStates = 2000,
                    .depth = context.pool.budget().depth,
                    .valueNodes = 10'000'000});
  if (context.pool.letters()) pool.setLetters(*context.pool.letters());
  options.syntax = context.syntax.value_or(regex::Syntax::Posix);
  std::vector<regex::Pattern> others;
  bool differs = false;
  try {
    for (const std::string& text : patterns) {
      std::vector<regex::PatternDoubt> doubts;
      regex::PatternOptions doubting = options;
      doubting.doubts = &doubts;
      const std::optional<regex::Pattern> other = otherReading(context, pool, text, doubting);
      if (!doubts.empty()) return std::nullopt;
      if (!other || isPlainlyCourse(context, text)) return std::nullopt; // that has had its warning
      others.push_back(
          {pool.letters() ? bounded(pool, other->regex, *pool.letters()) : other->regex,
           other->groups});
      differs |= other->regex != parsePattern(pool, text, options).regex;
    }
    return differs ? std::optional(isYes(pool, others)) : std::nullopt;
  } catch (const regex::LimitError&) {
    return std::nullopt;
  }
}

} // namespace

std::vector<std::size_t> bareOffsets(std::string_view text) {
  std::vector<std::size_t> offsets;
  for (std::size_t i = 0; i < text.size(); ++i) {
    offsets.push_back(i);
    if (text[i] == '\\') ++i;
    else if (text[i] == '[') i = std::min(text.find(']', i + 2), text.size());
  }
  return offsets;
}

std::string helpForOtherNotation(const Context& context, std::string_view pattern) {
  return hasOtherReading(context, pattern) ? howToSwitch(context) : "";
}

std::optional<std::size_t> courseSymbolIn(std::string_view pattern) {
  constexpr auto symbols =
      std::to_array<std::string_view>({"·", "⋅", "ε", "∅", "∗", "⁺", "²", "³", "^2", "^3", "∪", "∩",
                                       "∼", "¬", " + ", "^+", " : ", " & ", "\" ~ "});
  for (const std::size_t i : bareOffsets(pattern))
    for (const std::string_view symbol : symbols)
      if (pattern.substr(i).starts_with(symbol)) return i;
  return std::nullopt;
}

void doubtTheSymbols(const Context& context, const std::string& pattern) {
  if (isPlainlyCourse(context, pattern))
    warnAboutPattern(context, pattern,
                     {*courseSymbolIn(pattern),
                      "this looks like the course's notation, but is read as POSIX",
                      howToSwitch(context)});
}

void doubtThePlus(const Context& context, const std::string& pattern) {
  if (const std::optional<std::size_t> plus = foreignPlusIn(context, pattern))
    warnAboutPattern(context, pattern,
                     {*plus,
                      usesCourse(context)
                          ? "this `+` is read as an alternative, and not as POSIX's one or more"
                          : "this `+` is read as one or more, and not as the course's alternative",
                      howToSwitch(context)});
}

void doubtTheAnswer(const Context& context, const std::vector<std::string>& patterns,
                    const Question& isYes, regex::PatternOptions options) {
  if (secondOpinion(context, patterns, isYes, options).value_or(false))
    printToStandardError(fmt::format("rexp: warning: the answer is no as {}, but yes as {}; {}\n",
                                     usesCourse(context) ? "on the slides" : "POSIX",
                                     usesCourse(context) ? "POSIX" : "on the slides",
                                     howToSwitch(context)));
}

void doubtTheMatch(const Context& context, const std::string& pattern, std::u32string_view subject,
                   bool matches) {
  if (pattern == context.explainedPattern) return;
  const auto isMatched = [&](regex::Pool& pool, const std::vector<regex::Pattern>& others) {
    return regex::lex(pool, others[0].regex, subject).has_value();
  };
  if (!matches) doubtTheAnswer(context, {pattern}, isMatched);
  else if (foreignPlusIn(context, pattern) &&
           secondOpinion(context, {pattern}, isMatched).value_or(false))
    doubtThePlus(context, pattern);
}

} // namespace whilec::driver
