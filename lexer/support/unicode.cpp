#include "lexer/support/unicode.h"

#include <algorithm>
#include <array>
#include <bit>
#include <cstring>

#include "lexer/support/large_memory.h"

namespace whilec::unicode {

Decoded decodeMultibyteAt(std::string_view text, std::size_t offset) {
  constexpr Decoded invalid = {0xFFFD, 1, false};
  const auto lead = static_cast<unsigned char>(text[offset]);

  // The first byte starts with a 1 for each byte of the character.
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

// Eight bytes at a time, for as long as none has its top bit set.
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
  unsigned continuations = 1;
  if (c >= 0x800) ++continuations;
  if (c >= 0x10000) ++continuations;
  // The first byte starts with 110, 1110 or 11110. Each of the others is 10 and six bits of c.
  constexpr std::array<unsigned, 4> leadMarks = {0, 0xC0, 0xE0, 0xF0};
  text += static_cast<char>(leadMarks[continuations] | c >> (6 * continuations));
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

} // namespace whilec::unicode
