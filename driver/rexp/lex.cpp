// rexp lex
#include <algorithm>

#include <fmt/format.h>

#include "driver/rexp/input.h"
#include "driver/rexp/rule_file.h"
#include "lexer/regex/automata/scanner.h"

namespace whilec::driver {

bool lex(Context& context, const Source& ruleFile, const Source& source, TokenFormat format,
         const std::vector<std::string>& skipped) {
  const Rules rules = readRules(context, ruleFile, source.text());
  for (const std::string& name : skipped)
    if (std::ranges::count(rules.names, name) == 0)
      throw std::runtime_error(fmt::format("--skip: there is no rule called '{}'", name));

  TextStream out([](std::string_view text) { fmt::print("{}", text); });
  TokenPrinter printer(source, format, out);
  std::vector<bool> isShown;
  for (const std::string& name : rules.names) {
    printer.addKind(name, name);
    isShown.push_back(std::ranges::count(skipped, name) == 0);
  }
  std::uint32_t begin = 0;
  for (const regex::ScannedToken token : scan(context.pool, rules.regexes, source.text())) {
    const Range range = {begin, static_cast<std::uint32_t>(token.end)};
    if (isShown[token.rule]) printer.print(token.rule, range);
    begin = range.end;
  }
  out.flush();
  if (begin < source.size()) context.report(source, stuckAt(context.pool, rules, source, begin));
  return begin == source.size();
}

} // namespace whilec::driver
