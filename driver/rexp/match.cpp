// rexp match, search and equiv: the subcommands with a short answer.
#include <span>

#include <fmt/format.h>

#include "driver/rexp/input.h"
#include "driver/rexp/machine_file.h"
#include "driver/rexp/other_notation.h"
#include "lexer/regex/automata/compare.h"
#include "lexer/regex/automata/search.h"
#include "lexer/regex/automata/subsets.h"
#include "lexer/regex/lecture/all_values.h"
#include "lexer/regex/lex.h"
#include "lexer/support/escapes.h"
#include "lexer/support/unicode.h"

namespace whilec::driver {
namespace {

bool explainNoMatch(Context& context, regex::Regex r, std::u32string_view subject) {
  const std::size_t viable = viablePrefix(context.pool, r, subject);
  if (viable == subject.size()) fmt::print("no match: the string ends too soon\n");
  else
    fmt::print("no match: the derivative dies at character {}, '{}'\n", viable + 1,
               unicode::escaped(subject[viable]));
  return false;
}

void printDifference(const std::optional<regex::Difference>& found, std::string_view first,
                     std::string_view second) {
  if (found)
    fmt::print("different: only the {} matches {}\n", found->matchedByFirst ? first : second,
               unicode::inQuotes(unicode::toUtf8(found->text)));
  else fmt::print("equivalent\n");
}

// A law such as (A + B)·C = A·C + B·C holds of all languages if it holds of letters. With `&` or
// `~` that is no longer so.
void doubtCapitals(const Context& context, const std::vector<std::string>& patterns) {
  const bool isCourse = context.syntax == regex::Syntax::Course;
  bool hasOperator = false;
  std::optional<std::pair<std::string, std::size_t>> capital;
  for (const std::string& text : patterns) {
    const auto isLetter = [&](std::size_t i, char from, char to) {
      return i < text.size() && from <= text[i] && text[i] <= to;
    };
    for (const std::size_t i : bareOffsets(text)) {
      for (const std::string_view symbol : {"~", "&", "∩", "∼", "¬", "\\cap", "\\neg"})
        hasOperator |= (isCourse || symbol == "~") && text.compare(i, symbol.size(), symbol) == 0;
      if (!capital && isLetter(i, 'A', 'Z') && !isLetter(i - 1, 'a', 'z') &&
          !isLetter(i + 1, 'a', 'z') && text[i + 1] != '\'' && text[i + 1] != '"' &&
          !context.pool.isLetter(static_cast<char32_t>(text[i])))
        capital = {text, i};
    }
  }
  if (hasOperator && capital)
    warnAboutPattern(context, capital->first,
                     {capital->second, "a capital is one letter here, and not any language",
                      "with `&` or `~`, a law may hold of letters and still be false; try patterns "
                      "such as `a`, `ab` and `a*` in their places"});
}

} // namespace

bool match(Context& context, const std::string& pattern, std::u32string_view subject) {
  const regex::Regex r = patternFor(context, pattern, subject).regex;
  const std::optional<regex::Match> found = regex::lex(context.pool, r, subject);
  doubtTheMatch(context, pattern, subject, found.has_value());
  if (found) {
    fmt::print("{}\n", show(found->values, found->value));
    for (const regex::Binding& binding : env(found->values, found->value))
      fmt::print("({}, {})\n", found->values.name(binding.label), unicode::escaped(binding.text));
    return true;
  }
  return explainNoMatch(context, r, subject);
}

bool match(Context& context, const Source& automaton, std::u32string_view subject) {
  std::size_t read = 0;
  const bool isAccepted = accepts(
      context.pool, readAcceptor(context, automaton), lettersOf(context), subject,
      [&](const std::string& states) {
        fmt::print("{:<5} {}\n", read == 0 ? "start" : unicode::escaped(subject[read - 1]), states);
        ++read;
      });
  fmt::print("{}\n", isAccepted ? "accepted" : "no match: none of these states accepts");
  return isAccepted;
}

bool matchAll(Context& context, const std::string& pattern, std::u32string_view subject,
              std::size_t most) {
  const regex::Regex r = patternFor(context, pattern, subject).regex;
  // One more than is shown, to know whether there are more.
  const regex::AllValues all = allValues(context.pool, r, subject, most + 1);
  doubtTheMatch(context, pattern, subject, !all.ranked.empty());
  if (all.ranked.empty()) return explainNoMatch(context, r, subject);
  for (const auto& [value, loss] : std::span(all.ranked).first(std::min(most, all.ranked.size()))) {
    fmt::print("{}", show(all.values, value));
    if (loss != regex::Loss::None)
      fmt::print("   loses by {}",
                 loss == regex::Loss::Priority ? "priority" : "the longest match");
    fmt::print("\n");
  }
  if (all.ranked.size() > most)
    fmt::print("stopped after {} {}, and there are more{}\n", most, most == 1 ? "value" : "values",
               context.surface == Surface::Command ? "; --max sets that number" : "");
  return true;
}

bool search(Context& context, const std::string& pattern, std::u32string_view subject,
            bool ignoreCase) {
  const regex::PatternOptions options = {.ignoreCase = ignoreCase, .numberGroups = true};
  const regex::Pattern parsed = patternFor(context, pattern, subject, options);
  const std::optional<regex::Groups> groups = regex::search(context.pool, parsed, subject);
  fmt::print("{}\n", regex::show(groups));
  if (!groups)
    doubtTheAnswer(
        context, {pattern},
        [&](regex::Pool& pool, const std::vector<regex::Pattern>& others) {
          return regex::search(pool, others[0], subject).has_value();
        },
        options);
  return groups.has_value();
}

bool equiv(Context& context, const std::vector<Source>& automata,
           const std::vector<std::string>& patterns) {
  if (automata.empty()) return equiv(context, patterns[0], patterns[1]);
  std::vector<regex::StateMachine> machines;
  machines.reserve(2);
  for (const Source& file : automata) machines.push_back(readAcceptor(context, file));
  for (const std::string& pattern : patterns)
    machines.push_back(
        regex::dfa(context.pool, patternArgument(context, pattern).regex, lettersOf(context)));
  const std::optional<regex::Difference> found =
      difference(context.pool, machines[0], machines[1], lettersOf(context));
  printDifference(found, patterns.empty() ? "first" : "automaton",
                  patterns.empty() ? "second" : "pattern");
  if (found && !patterns.empty())
    doubtTheAnswer(context, patterns,
                   [&](regex::Pool& pool, const std::vector<regex::Pattern>& others) {
                     return !difference(context.pool, machines[0],
                                        regex::dfa(pool, others[0].regex, lettersOf(context)),
                                        lettersOf(context));
                   });
  return !found;
}

bool equiv(Context& context, const std::string& first, const std::string& second) {
  const regex::Regex a = overLetters(context, patternArgument(context, first).regex);
  const regex::Regex b = overLetters(context, patternArgument(context, second).regex);
  doubtCapitals(context, {first, second});
  const std::optional<regex::Difference> found = difference(context.pool, a, b);
  printDifference(found, "first", "second");
  if (found)
    doubtTheAnswer(context, {first, second},
                   [](regex::Pool& pool, const std::vector<regex::Pattern>& others) {
                     return !difference(pool, others[0].regex, others[1].regex);
                   });
  return !found;
}

} // namespace whilec::driver
