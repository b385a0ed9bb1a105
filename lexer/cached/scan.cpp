#include "lexer/cached/scan.h"

#include <stdexcept>

#include "lexer/support/unicode.h"

namespace whilec::cached {

void scan(const Tables& tables, std::string_view text, std::size_t until, Tokens& tokens) {
  while (tokens.textEnd() < until) {
    std::uint32_t longestKind = noToken;
    std::size_t longestEnd = 0;
    std::uint32_t state = startState;
    for (std::size_t offset = tokens.textEnd(); offset < text.size() && state != deadState;) {
      const unicode::Decoded next = unicode::decodeAt(text, offset);
      state = tables.next(state, tables.columnOf(next.character));
      offset += next.length;
      if (tables.tokenKinds[state] != noToken) {
        longestKind = tables.tokenKinds[state];
        longestEnd = offset;
      }
    }
    if (longestKind == noToken)
      throw std::invalid_argument("the rules must match any one character");
    tokens.add(static_cast<TokenKind>(longestKind), longestEnd);
  }
}

} // namespace whilec::cached
