// Tokens as lines of text, for `whilec --dump-tokens` and `rexp lex`.
#pragma once

#include <vector>

#include "driver/core/text/text_stream.h"
#include "lexer/source.h"

namespace whilec::driver {

enum class TokenFormat : std::uint8_t {
  Text, // 1:7 NUM(42)
  Env,  // (n, 42)
  Json, // {"record":"n","text":"42","line":1,"column":7}
};

class TokenPrinter {
public:
  TokenPrinter(const Source& source, TokenFormat format, TextStream& out)
      : source_(source), format_(format), out_(out) {}

  // Adds the next kind of token. In `env`, the text of a blank one is in quotes.
  void addKind(std::string_view record, std::string_view name);
  // Tokens must come in order.
  void print(std::size_t kind, Range range);

private:
  // Short enough to be copied whole, which takes no call and no branch.
  struct Label {
    explicit Label(std::string text) : length(text.size()), padded(std::move(text)) {
      padded.resize(std::max(length, paddedSize));
    }
    static constexpr std::size_t paddedSize = 32;
    std::size_t length;
    std::string padded;
  };

  void write(const Label& label);
  void writeText(Range range);
  void moveTo(std::uint32_t offset);

  const Source& source_;
  TokenFormat format_;
  TextStream& out_;
  std::vector<Label> kinds_;
  Label lineLabel_{""};
  std::uint32_t line_ = 0;
  std::uint32_t nextLineStart_ = 0;
  std::optional<std::uint32_t> asciiLineStart_; // if the line is ASCII
};

} // namespace whilec::driver
