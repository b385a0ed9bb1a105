// The interpreter's `read`. It shares codegen/runtime/reading.h with compiled programs.
#pragma once

#include <functional>

#include "codegen/runtime/reading.h"
#include "driver/interpreter/integers.h"

namespace whilec::interpreter {

// Gives the bytes that have come so far from this position on, and waits if there are none. Empty
// at the end of the input. It may throw a std::system_error.
using InputSource = std::function<std::string_view(std::uint64_t position)>;

// How far the input has been read. It holds no bytes, so a snapshot can have a copy.
class Input {
public:
  // These throw a Failure.
  std::int64_t readFixed(const InputSource& source, unsigned bits);
  Integer readBig(const InputSource& source);

private:
  // Returns whether the number is negative.
  template <runtime::TakeDigit Take>
  bool readDigits(const InputSource& source, void* number, unsigned bits);

  std::uint64_t position_ = 0;
  runtime::Encoding encoding_ = runtime::undecided;
};

} // namespace whilec::interpreter
