// A source file's text, and positions in it.
//
// This is the one place that reads input. Later stages see valid UTF-8 with LF line ends, and name
// places by byte offset. Lines and columns are worked out only for people.
#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "lexer/encoding.h"

namespace whilec {

inline constexpr std::size_t maxSourceBytes = std::size_t{256} << 20U;

// Half-open, in bytes.
struct Range {
  std::uint32_t begin = 0;
  std::uint32_t end = 0;
  bool operator==(const Range&) const = default;
};

// Both count from 1, and columns count characters.
struct Position {
  std::uint32_t line;
  std::uint32_t column;
  bool operator==(const Position&) const = default;
};

class Source {
public:
  // Takes the bytes of a file in any accepted encoding. Throws a SourceError.
  Source(std::string name, std::string bytes);
  // The path "-" is standard input. Throws a SourceError.
  static Source read(const std::string& path);

  [[nodiscard]] const std::string& name() const { return name_; }
  [[nodiscard]] std::string_view text() const { return text_; }
  [[nodiscard]] std::string_view text(Range range) const {
    return text().substr(range.begin, range.end - range.begin);
  }
  [[nodiscard]] std::uint32_t size() const { return static_cast<std::uint32_t>(text_.size()); }

  [[nodiscard]] Position position(std::uint32_t offset) const;
  // The same, but quicker if the offset is on that line of the source or just after it.
  [[nodiscard]] Position positionNear(std::uint32_t offset, std::uint32_t line) const;
  // The line that holds the offset, without its line end.
  [[nodiscard]] Range lineAround(std::uint32_t offset) const;

  // Set if the file was read as Windows-1252: the first character that is not UTF-8.
  [[nodiscard]] std::optional<std::uint32_t> firstGuessedCharacter() const { return firstGuess_; }

private:
  [[nodiscard]] std::size_t lineIndex(std::uint32_t offset) const;
  [[nodiscard]] std::uint32_t charactersBefore(std::uint32_t offset) const;

  std::string name_;
  std::string text_;
  std::optional<std::uint32_t> firstGuess_;
  std::vector<std::uint32_t> lineStarts_;
  // The characters before each block of text, so that a column on a huge line is quick to find.
  // It is empty for ASCII.
  std::vector<std::uint32_t> charactersBeforeBlock_;
};

// A file's bytes as they are, or standard input's for "-". Throws a SourceError.
std::string readBytes(const std::string& path);

} // namespace whilec
