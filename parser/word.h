// Words are what the parser reads: the tokens without the blanks, each with a symbol that says
// which keyword or operator it is.
#pragma once

#include <span>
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

// Of a token of this kind and text.
Symbol symbolOf(TokenKind kind, std::string_view text);

struct Lexeme {
  Symbol symbol;
  std::string_view text;
};

// The words of a short text that is not the source, such as a comment or a fix.
std::vector<Lexeme> lexemesIn(std::string_view text);

// Writes the words of these tokens, for which there must be room, and returns their end.
Word* makeWords(const Source& source, std::span<const Token> tokens, Word* words);

} // namespace whilec
