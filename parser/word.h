// Words are what the parser reads: the tokens without the blanks, each with a symbol that says
// which keyword or operator it is.
#pragma once

#include <string_view>
#include <vector>

#include "lexer/token.h"
#include "parser/symbol.h"

namespace whilec {

struct Word {
  Range range;
  Symbol symbol = Symbol::End;
  // These two are for repairs.
  bool startsLine = false;
  bool isMade = false; // its range is where it stands, and not its text

  [[nodiscard]] std::string_view text(const Source& source) const {
    return isMade ? spelling(symbol) : source.text(range);
  }
};

// End stands for the kinds whose text decides.
constexpr Symbol rowOf(TokenKind kind) {
  switch (kind) {
  case TokenKind::Identifier: return Symbol::Name;
  case TokenKind::Number: return Symbol::Number;
  case TokenKind::String: return Symbol::String;
  case TokenKind::Whitespace:
  case TokenKind::Comment: return Symbol::Blank;
  case TokenKind::Error: return Symbol::Junk;
  case TokenKind::Keyword:
  case TokenKind::Operator:
  case TokenKind::Semicolon:
  case TokenKind::Parenthesis:
  case TokenKind::Brace: break;
  }
  return Symbol::End;
}

// Of a token of this kind and text. To the lexer, `true` and `false` are names.
constexpr Symbol symbolBySpelling(TokenKind kind, std::string_view text) {
  Symbol found = rowOf(kind);
  forEachSpelledSymbol([&](Symbol symbol) { found = spelling(symbol) == text ? symbol : found; });
  return found;
}

std::vector<Word> wordsOf(const Source& source, const Tokens& tokens);

} // namespace whilec
