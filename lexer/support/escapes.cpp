#include "lexer/support/escapes.h"

#include <fmt/format.h>

#include "lexer/support/unicode.h"

namespace whilec::unicode {

bool isInvisible(char32_t c) {
  return c < 0x20 || (c >= 0x7F && c <= 0x9F) || c == 0xAD || c == 0x61C ||
         (c >= 0x200B && c <= 0x200F) || (c >= 0x2028 && c <= 0x202E) ||
         (c >= 0x2060 && c <= 0x206F) || c == 0xFEFF || (c & 0xFFFEU) == 0xFFFEU;
}

std::string byCode(char32_t c) { return fmt::format("\\u{{{:x}}}", static_cast<std::uint32_t>(c)); }

std::string escaped(char32_t c) {
  switch (c) {
  case '\n': return "\\n";
  case '\t': return "\\t";
  case '\r': return "\\r";
  case '\f': return "\\f";
  default: return isInvisible(c) ? byCode(c) : toUtf8({&c, 1});
  }
}

std::string escaped(std::string_view text) {
  std::string shown;
  for (std::size_t offset = 0; offset < text.size();) {
    const Decoded next = decodeAt(text, offset);
    if (isInvisible(next.character)) shown += escaped(next.character);
    else appendUtf8(shown, next.character);
    offset += next.length;
  }
  return shown;
}

std::string shortened(std::string_view text, std::size_t maxBytes) {
  while (maxBytes < text.size() && isContinuationByte(text[maxBytes])) ++maxBytes;
  return maxBytes < text.size() ? std::string(text.substr(0, maxBytes)) + "…" : std::string(text);
}

std::string inQuotes(std::string_view text) {
  std::string shown = "\"";
  for (const char32_t c : toCharacters(text)) {
    if (c == '"' || c == '\\') shown += '\\';
    shown += escaped(c);
  }
  return shown + '"';
}

} // namespace whilec::unicode
