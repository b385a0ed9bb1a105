// How a program is indented, which says what its author took to be inside what.
#pragma once

#include "lexer/source.h"

namespace whilec {

// The blanks at the start of the line that holds the offset.
inline std::string_view marginAround(const Source& source, std::uint32_t offset) {
  constexpr std::size_t widest = 2000;
  const std::string_view line = source.text(source.lineAround(offset)).substr(0, widest);
  return line.substr(0, line.find_first_not_of(" \t\xC2\xA0"));
}

// Their width in columns. A no-break space is two bytes, of which the first is C2.
inline std::size_t indentationAround(const Source& source, std::uint32_t offset) {
  constexpr std::size_t tabWidth = 4;
  std::size_t width = 0;
  for (const char c : marginAround(source, offset)) {
    if (c == '\t') width += tabWidth - width % tabWidth;
    else if (c != '\xC2') ++width;
  }
  return width;
}

inline bool startsLine(const Source& source, std::uint32_t offset) {
  return source.lineAround(offset).begin + marginAround(source, offset).size() == offset;
}

} // namespace whilec
