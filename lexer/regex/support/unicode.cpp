#include "lexer/regex/support/unicode.h"

#include <algorithm>
#include <array>
#include <bit>
#include <cstring>

#include <fmt/format.h>

#include "lexer/regex/support/large_memory.h"

namespace whilec::regex {

Decoded decodeMultibyteAt(std::string_view text, std::size_t offset) {
  constexpr Decoded invalid = {0xFFFD, 1, false};
  const auto lead = static_cast<unsigned char>(text[offset]);

  const auto length = static_cast<std::uint32_t>(std::countl_one(lead));
  if (length < 2 || length > 4 || text.size() - offset < length) return invalid;
  char32_t c = lead & (0x7FU >> length);
  for (std::uint32_t i = 1; i < length; ++i) {
    if (!isContinuationByte(text[offset + i])) return invalid;
    c = c << 6U | (static_cast<unsigned char>(text[offset + i]) & 0x3FU);
  }
  constexpr std::array<char32_t, 5> smallestOfLength = {0, 0, 0x80, 0x800, 0x10000};
  if (c < smallestOfLength[length] || !isCharacter(c)) return invalid;
  return {c, length, true};
}

std::size_t asciiPrefix(std::string_view text) {
  std::size_t length = 0;
  for (std::uint64_t eight = 0; text.size() - length >= sizeof eight; length += sizeof eight) {
    std::memcpy(&eight, text.data() + length, sizeof eight);
    if ((eight & 0x8080'8080'8080'8080U) != 0) break;
  }
  while (length < text.size() && static_cast<unsigned char>(text[length]) < 0x80) ++length;
  return length;
}

std::optional<std::size_t> firstInvalidByte(std::string_view text) {
  for (std::size_t offset = asciiPrefix(text); offset < text.size();) {
    const Decoded next = decodeMultibyteAt(text, offset);
    if (!next.valid) return offset;
    offset += next.length;
    offset += asciiPrefix(text.substr(offset));
  }
  return std::nullopt;
}

std::size_t countCharacters(std::string_view text) {
  return text.size() - static_cast<std::size_t>(std::ranges::count_if(text, isContinuationByte));
}

void appendUtf8(std::string& text, char32_t c) {
  if (c < 0x80) {
    text += static_cast<char>(c);
    return;
  }
  const unsigned continuations = c < 0x800 ? 1 : c < 0x10000 ? 2 : 3;
  text += static_cast<char>(0xFF80U >> continuations | c >> (6 * continuations));
  for (unsigned i = continuations; i-- > 0;)
    text += static_cast<char>(0x80U | (c >> (6 * i) & 0x3FU));
}

std::string toUtf8(std::u32string_view characters) {
  std::string text;
  for (const char32_t c : characters) appendUtf8(text, c);
  return text;
}

std::u32string toCharacters(std::string_view text) {
  std::u32string characters;
  reserveLarge(characters, text.size());
  characters.resize(text.size());
  std::size_t count = 0;
  for (std::size_t offset = 0; offset < text.size();) {
    const Decoded next = decodeAt(text, offset);
    characters[count++] = next.character;
    offset += next.length;
  }
  characters.resize(count);
  return characters;
}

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

} // namespace whilec::regex
