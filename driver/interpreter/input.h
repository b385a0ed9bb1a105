// The interpreter's `read`. It takes the same input as a compiled program, and refuses the rest in
// the same words: tests/commands/test_input.py holds both to one set of cases.
#pragma once

#include <functional>
#include <optional>

#include "driver/interpreter/integers.h"

namespace whilec::interpreter {

// Gives the bytes that have come so far from this position on, and waits if there are none. Empty
// at the end of the input. It may throw a std::system_error.
using InputSource = std::function<std::string_view(std::uint64_t position)>;

// How far the input has been read. It is UTF-8 or UTF-16.
class Input {
public:
  Attempt read(const InputSource& source, IntMode mode);
  // The same for the usual word, which is a short number in ASCII and has come whole.
  std::optional<std::int32_t> readQuickly(const InputSource& source);

private:
  enum class Encoding : std::uint8_t { Undecided, Utf8, Utf16Little, Utf16Big };

  Attempt readWord(const InputSource& source, IntMode mode);
  std::optional<char32_t> nextCharacter(const InputSource& source);

  std::uint64_t position_ = 0;
  Encoding encoding_ = Encoding::Undecided;
};

} // namespace whilec::interpreter
