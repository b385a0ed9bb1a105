// How far each line is indented, in columns. The layout and the repairs both go by this.
#pragma once

#include "lexer/source.h"

namespace whilec {

// Two margins that differ by no more than this may be meant to be the same.
inline constexpr std::size_t slip = 1;

class Margins {
public:
  // A tab gets the width with which most lines step in after a header, and few anywhere else.
  explicit Margins(const Source& source);

  // The blanks at the start of the line that holds the offset, and their width.
  [[nodiscard]] std::string_view textAround(std::uint32_t offset) const;
  [[nodiscard]] std::size_t around(std::uint32_t offset) const;
  // The same, but only if the word starts its line.
  [[nodiscard]] std::optional<std::size_t> before(std::uint32_t word) const;
  // Of the start of a line.
  [[nodiscard]] std::size_t widthOf(std::string_view text) const;

  const Source& source;
  bool isGuessed = false; // which of two lines is deeper depends on the width of a tab

private:
  std::size_t tabWidth_ = 4;
};

} // namespace whilec
