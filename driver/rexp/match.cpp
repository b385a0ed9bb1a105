// rexp match, search and equiv: the subcommands with a short answer.
#include <fmt/format.h>

#include "driver/rexp/input.h"
#include "lexer/regex/language.h"
#include "lexer/regex/lex.h"
#include "lexer/regex/search.h"
#include "lexer/regex/unicode.h"

namespace whilec::driver {

bool match(Context& context, const std::string& pattern, std::u32string_view subject) {
  const regex::Regex r = patternArgument(context, pattern).regex;
  if (const std::optional<regex::Match> found = regex::lex(context.pool, r, subject)) {
    fmt::print("{}\n", show(found->values, found->value));
    for (const regex::Binding& binding : env(found->values, found->value))
      fmt::print("({}, {})\n", found->values.name(binding.label), regex::escaped(binding.text));
    return true;
  }
  doubtTheSyntax(context, pattern, subject);
  const std::size_t viable = viablePrefix(context.pool, r, subject);
  if (viable == subject.size()) fmt::print("no match: the string ends too soon\n");
  else
    fmt::print("no match: the derivative dies at character {}, '{}'\n", viable + 1,
               regex::escaped(subject[viable]));
  return false;
}

bool search(Context& context, const std::string& pattern, std::u32string_view subject,
            bool ignoreCase) {
  const regex::PatternOptions options = {.ignoreCase = ignoreCase, .numberGroups = true};
  const regex::Pattern parsed = patternArgument(context, pattern, options);
  const std::optional<regex::Groups> groups = regex::search(context.pool, parsed, subject);
  fmt::print("{}\n", regex::show(groups));
  if (!groups)
    doubtTheSyntax(
        context, {pattern},
        [&](regex::Pool& pool, const std::vector<regex::Pattern>& others) {
          return regex::search(pool, others[0], subject).has_value();
        },
        options);
  return groups.has_value();
}

bool equiv(Context& context, const std::string& first, const std::string& second) {
  const regex::Regex a = patternArgument(context, first).regex;
  const regex::Regex b = patternArgument(context, second).regex;
  const std::optional<regex::Difference> found = difference(context.pool, a, b);
  if (found)
    fmt::print("different: only the {} matches {}\n", found->matchedByFirst ? "first" : "second",
               regex::inQuotes(regex::toUtf8(found->text)));
  else fmt::print("equivalent\n");
  if (found)
    doubtTheSyntax(context, {first, second},
                   [](regex::Pool& pool, const std::vector<regex::Pattern>& others) {
                     return !difference(pool, others[0].regex, others[1].regex);
                   });
  return !found;
}

} // namespace whilec::driver
