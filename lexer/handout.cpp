#include "lexer/handout.h"

#include <algorithm>

#include "lexer/regex/notation/posix_pattern.h"
#include "lexer/support/unicode.h"
#include "lexer/while_regs.h"

namespace whilec {

std::vector<regex::Regex> tokenRegexes(regex::Pool& pool) {
  std::vector<regex::Regex> regexes;
  regexes.reserve(tokenRules.size());
  for (const TokenRule& rule : tokenRules)
    regexes.push_back(regex::parsePosixPattern(pool, rule.pattern).regex);
  return regexes;
}

regex::Regex anyToken(regex::Pool& pool) {
  std::vector<regex::Regex> records = tokenRegexes(pool);
  for (std::size_t i = 0; i < records.size(); ++i)
    records[i] = pool.record(std::string(tokenRules[i].record), records[i]);
  return pool.alts(records);
}

regex::Regex whileRegs(regex::Pool& pool) { return pool.star(anyToken(pool)); }

Tokens tokensIn(const regex::Match& match) {
  Tokens tokens;
  for (const regex::Binding& binding : env(match.values, match.value)) {
    const auto rule =
        std::ranges::find(tokenRules, match.values.name(binding.label), &TokenRule::record);
    tokens.add(static_cast<TokenKind>(rule - tokenRules.begin()),
               tokens.textEnd() + binding.text.size());
  }
  return tokens;
}

Tokens lexAsInTheHandout(std::string_view text) {
  regex::Pool pool;
  regex::Simplifier simplifier(pool, regex::Simp::Full);
  regex::LexObserver nobody;
  const std::optional<regex::Match> match =
      lexWithSimp(pool, simplifier, whileRegs(pool), unicode::toCharacters(text), nobody);
  return tokensIn(match.value()); // `err` makes every text match
}

} // namespace whilec
