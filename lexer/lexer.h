// From source text to tokens.
#pragma once

#include "lexer/source.h"
#include "lexer/token.h"

namespace whilec {

// Both give the same tokens for every text.
enum class Engine : std::uint8_t {
  Cached,   // the derivatives of WhileRegs, computed into tables when the library is built
  Textbook, // Sulzmann and Lu's `lex`, with the value of the whole file
};

Tokens tokenize(const Source& source, Engine engine = Engine::Cached);

} // namespace whilec
