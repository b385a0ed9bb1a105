// From source text to tokens.
#pragma once

#include <optional>
#include <span>

#include "lexer/source.h"
#include "lexer/token.h"

namespace whilec {

// All give the same tokens for every text.
enum class Engine : std::uint8_t {
  Cached,   // the derivatives of WhileRegs, computed into tables when the library is built
  Textbook, // Sulzmann and Lu's `lex`, with the value of the whole file
  Bitcoded, // their second algorithm, which finds the same value without injections
};

Tokens tokenize(const Source& source, Engine engine = Engine::Cached);

// These are for the stages that look at the text between two words, so that only WhileRegs need say
// what a comment looks like. The offset is one at which a token starts.
Token tokenAt(std::string_view text, std::uint32_t offset);
// Where the next token starts that is no blank, or else the end of the text.
std::uint32_t wordAfter(std::string_view text, std::uint32_t offset);
// Where the line ends, if it has no more words. A comment that starts in it is a part of it.
std::optional<std::uint32_t> endOfBlankRest(std::string_view text, std::uint32_t offset);

// Hands out a source's tokens a few thousand at a time. They are then still in the processor's
// cache when they are used, and take no memory afterwards.
class TokenReader {
public:
  // Lexes with the cached engine, from this offset.
  explicit TokenReader(const Source& source, std::uint32_t offset = 0);
  // Reads tokens that are there already.
  TokenReader(const Source& source, const Tokens& tokens) : source_(&source), given_(&tokens) {}

  [[nodiscard]] const Source& source() const { return *source_; }
  // Empty at the end of the text. They last until the next call.
  std::span<const Token> read();

private:
  const Source* source_;
  const Tokens* given_ = nullptr;
  Tokens lexed_;
  std::size_t next_ = 0;
  std::vector<Token> batch_;
};

} // namespace whilec
