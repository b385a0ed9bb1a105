// From the bytes of a file to UTF-8, whichever way an editor saved them.
#pragma once

#include <cstddef>
#include <optional>
#include <stdexcept>
#include <string>

namespace whilec {

// A file that cannot be read, or is not text. The message is one line that names the cause.
class SourceError : public std::runtime_error {
public:
  using std::runtime_error::runtime_error;
};

struct DecodedText {
  std::string text;
  // Set if the bytes were not UTF-8 and were read as Windows-1252: where in `text` that shows
  // first.
  std::optional<std::size_t> firstGuess;
};

// Reads UTF-8, UTF-16 with a byte-order mark, or else Windows-1252. Drops the byte-order mark.
DecodedText decode(std::string bytes);

// Turns CRLF and CR into LF.
void normaliseLineEnds(std::string& text);

} // namespace whilec
