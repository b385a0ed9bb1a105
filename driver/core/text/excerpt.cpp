#include "driver/core/text/excerpt.h"

#include "lexer/regex/support/properties.h"
#include "lexer/support/escapes.h"
#include "lexer/support/unicode.h"

namespace whilec::driver {
namespace {

constexpr std::size_t tabColumns = 4;
constexpr std::size_t longestLine = 110; // in characters
constexpr std::size_t keptBeforeCaret = 60;

// The offset so many characters away, within the line.
std::uint32_t forwards(std::string_view text, Range line, std::uint32_t offset,
                       std::size_t characters) {
  for (; characters > 0 && offset < line.end; --characters)
    offset += unicode::decodeAt(text, offset).length;
  return offset;
}

std::uint32_t backwards(std::string_view text, Range line, std::uint32_t offset,
                        std::size_t characters) {
  while (characters > 0 && offset > line.begin)
    if (!unicode::isContinuationByte(text[--offset])) --characters;
  return offset;
}

} // namespace

Excerpt excerpt(const Source& source, Range range) {
  const std::string_view text = source.text();
  const Range line = source.lineAround(range.begin);
  Range window = line;
  if (forwards(text, line, line.begin, longestLine) < line.end) {
    window.begin = backwards(text, line, range.begin, keptBeforeCaret);
    window.end = forwards(text, line, window.begin, longestLine);
  }

  const regex::UnicodeProperties unicode;
  Excerpt result;
  std::size_t column = 0;
  if (window.begin > line.begin) {
    result.line = "...";
    column = result.columnsBefore = result.line.size();
  }
  for (std::uint32_t offset = window.begin; offset < window.end;) {
    const unicode::Decoded next = unicode::decodeAt(text, offset);
    const std::string shown = next.character == '\t'
                                  ? std::string(tabColumns - column % tabColumns, ' ')
                                  : unicode::escaped(next.character);
    const std::size_t columns =
        unicode::isInvisible(next.character) ? shown.size() : unicode.width(next.character);
    if (offset < range.begin) result.columnsBefore += columns;
    else if (offset < range.end) result.columnsMarked += columns;
    result.line += shown;
    column += columns;
    offset += next.length;
  }
  if (window.end < line.end) result.line += "...";
  return result;
}

} // namespace whilec::driver
