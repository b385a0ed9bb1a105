// Tokens. They cover the whole text, white space and comments included.
#pragma once

#include <cstdint>
#include <vector>

#include "lexer/source.h"

namespace whilec {

// One for each record of WhileRegs, in the same order.
enum class TokenKind : std::uint8_t {
  Keyword,
  Identifier,
  Operator,
  Number,
  Semicolon,
  Parenthesis,
  Brace,
  Whitespace,
  String,
  Comment,
  Error,
};

struct Token {
  TokenKind kind;
  Range range;
  [[nodiscard]] bool isBlank() const {
    return kind == TokenKind::Whitespace || kind == TokenKind::Comment;
  }
};

// A token begins where the one before it ends, so each is stored in 32 bits: the offset of its
// last byte in 28 bits, which is what limits a source to 256 MiB, and its kind in 4.
class Tokens {
public:
  static constexpr unsigned kindBits = 4;
  static constexpr std::uint32_t kindMask = (1U << kindBits) - 1;

  void add(TokenKind kind, std::size_t end) {
    words_.push_back(static_cast<std::uint32_t>(end - 1) << kindBits |
                     static_cast<std::uint32_t>(kind));
  }

  [[nodiscard]] std::size_t size() const { return words_.size(); }
  // How much of the text the tokens cover.
  [[nodiscard]] std::uint32_t textEnd() const { return endBefore(size()); }
  Token operator[](std::size_t i) const {
    return {static_cast<TokenKind>(words_[i] & kindMask), {endBefore(i), endBefore(i + 1)}};
  }
  bool operator==(const Tokens&) const = default;

  // For a scanner that adds many tokens at once.
  std::vector<std::uint32_t>& words() { return words_; }

private:
  [[nodiscard]] std::uint32_t endBefore(std::size_t i) const {
    return i == 0 ? 0 : (words_[i - 1] >> kindBits) + 1;
  }

  std::vector<std::uint32_t> words_;
};

static_assert(maxSourceBytes <= std::size_t{1} << (32 - Tokens::kindBits));
static_assert(static_cast<std::uint32_t>(TokenKind::Error) <= Tokens::kindMask);

} // namespace whilec
