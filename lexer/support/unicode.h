// Characters are Unicode code points, and text is stored as UTF-8.
#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <string>
#include <string_view>

namespace whilec::unicode {

inline constexpr char32_t lastCharacter = 0x10FFFF;
inline constexpr char32_t firstSurrogate = 0xD800;
inline constexpr char32_t lastSurrogate = 0xDFFF;

constexpr bool isCharacter(char32_t c) {
  return c <= lastCharacter && (c < firstSurrogate || c > lastSurrogate);
}

constexpr bool isOneOf(char32_t c, std::u32string_view set) {
  return set.find(c) != std::u32string_view::npos;
}

constexpr bool isContinuationByte(char byte) {
  return (static_cast<unsigned char>(byte) & 0xC0U) == 0x80U;
}

struct Decoded {
  char32_t character;
  std::uint32_t length; // in bytes
  bool valid;           // if not, this is U+FFFD in place of one byte
};

Decoded decodeMultibyteAt(std::string_view text, std::size_t offset);

inline Decoded decodeAt(std::string_view text, std::size_t offset) {
  const auto lead = static_cast<unsigned char>(text[offset]);
  return lead < 0x80 ? Decoded{lead, 1, true} : decodeMultibyteAt(text, offset);
}
// How many bytes the text starts with that are ASCII.
std::size_t asciiPrefix(std::string_view text);
std::optional<std::size_t> firstInvalidByte(std::string_view text);
std::size_t countCharacters(std::string_view text);

void appendUtf8(std::string& text, char32_t c);
std::string toUtf8(std::u32string_view characters);
std::u32string toCharacters(std::string_view text);

} // namespace whilec::unicode
