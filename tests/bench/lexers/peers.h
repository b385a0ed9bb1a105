// The peers' scanners. Each stores one word a token, as whilec::Tokens does, and returns how many.
// The text must have two 0 bytes after it, and none in it.
#pragma once

#include <cstddef>
#include <cstdint>

#include "lexer/token.h"

std::size_t scanWithRe2c(char* text, std::size_t size, std::uint32_t* words);
std::size_t scanWithFlex(char* text, std::size_t size, std::uint32_t* words);

inline std::uint32_t wordFor(whilec::TokenKind kind, std::ptrdiff_t end) {
  return static_cast<std::uint32_t>(end - 1) << whilec::Tokens::kindBits |
         static_cast<std::uint32_t>(kind);
}
