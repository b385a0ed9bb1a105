#include "lexer/textbook.h"

#include <algorithm>

#include "lexer/regex/notation/pattern.h"
#include "lexer/support/unicode.h"
#include "lexer/while_regs.h"

namespace whilec {

std::vector<regex::Regex> tokenRegexes(regex::Pool& pool) {
  std::vector<regex::Regex> regexes;
  regexes.reserve(tokenRules.size());
  for (const TokenRule& rule : tokenRules)
    regexes.push_back(regex::parsePattern(pool, rule.pattern).regex);
  return regexes;
}

regex::Regex anyToken(regex::Pool& pool) {
  std::vector<regex::Regex> records = tokenRegexes(pool);
  for (std::size_t i = 0; i < records.size(); ++i)
    records[i] = pool.record(std::string(tokenRules[i].record), records[i]);
  return pool.alts(records);
}

regex::Regex whileRegs(regex::Pool& pool) { return pool.star(anyToken(pool)); }

regex::Match textbookValue(std::string_view text) {
  regex::Pool pool;
  const regex::Regex r = whileRegs(pool);
  return regex::lex(pool, r, unicode::toCharacters(text)).value(); // `err` makes every text match
}

Tokens textbookTokens(std::string_view text) {
  const regex::Match match = textbookValue(text);
  Tokens tokens;
  for (const regex::Binding& binding : env(match.values, match.value)) {
    const auto rule =
        std::ranges::find(tokenRules, match.values.name(binding.label), &TokenRule::record);
    tokens.add(static_cast<TokenKind>(rule - tokenRules.begin()),
               tokens.textEnd() + binding.text.size());
  }
  return tokens;
}

} // namespace whilec
