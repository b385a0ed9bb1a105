// The interpreter's `read`. Its errors have a compiled program's words.
#pragma once

#include "driver/interpreter/integers.h"

namespace whilec::interpreter {

// The input is UTF-8, or UTF-16 with a byte-order mark.
class Input {
public:
  explicit Input(Host& host) : host_(host) {}
  Attempt read(IntMode mode);

private:
  enum class Encoding : std::uint8_t { Undecided, Utf8, Utf16Little, Utf16Big };

  std::optional<char32_t> nextCharacter();

  Host& host_;
  Encoding encoding_ = Encoding::Undecided;
};

} // namespace whilec::interpreter
