#include "lexer/textbook.h"

#include "lexer/support/unicode.h"

namespace whilec {

regex::Match textbookValue(std::string_view text) {
  regex::Pool pool;
  const regex::Regex r = whileRegs(pool);
  return regex::lex(pool, r, unicode::toCharacters(text)).value(); // `err` makes every text match
}

Tokens textbookTokens(std::string_view text) { return tokensIn(textbookValue(text)); }

} // namespace whilec
