// The words of word.h, from the cached lexer and a hash table, and made only as they are wanted.
#pragma once

#include "lexer/lexer.h"
#include "parser/cursor.h"

namespace whilec {

// Of a token of this kind and text.
Symbol symbolOf(TokenKind kind, std::string_view text);

Cursor cursorOver(TokenReader tokens);

struct Lexeme {
  Symbol symbol;
  std::string_view text;
};

// The words of a short text that is not the source, such as a comment or a fix.
std::vector<Lexeme> lexemesIn(std::string_view text);

} // namespace whilec
