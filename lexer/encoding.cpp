#include "lexer/encoding.h"

#include <algorithm>
#include <string_view>

#include <fmt/format.h>

#include "lexer/support/unicode.h"

namespace whilec {
namespace {

using namespace std::string_view_literals;

std::string fromUtf16(std::string_view bytes, bool bigEndian) {
  if (bytes.size() % 2 != 0) throw SourceError("its UTF-16 text ends in half a character");
  const auto unitAt = [&](std::size_t offset) -> char32_t {
    if (offset == bytes.size()) return 0;
    const auto first = static_cast<unsigned char>(bytes[offset]);
    const auto second = static_cast<unsigned char>(bytes[offset + 1]);
    return bigEndian ? first * 256U + second : second * 256U + first;
  };
  std::string text;
  for (std::size_t offset = 2; offset < bytes.size(); offset += 2) {
    char32_t c = unitAt(offset);
    if ((c & 0xFC00U) == 0xD800U && (unitAt(offset + 2) & 0xFC00U) == 0xDC00U) {
      offset += 2;
      c = 0x10000 + ((c & 0x3FFU) << 10U | (unitAt(offset) & 0x3FFU));
    }
    if (!unicode::isCharacter(c))
      throw SourceError(fmt::format("its UTF-16 text has half a surrogate pair on line {}",
                                    std::ranges::count(text, '\n') + 1));
    unicode::appendUtf8(text, c);
  }
  return text;
}

// Windows-1252 is Latin-1, apart from these 32 bytes.
std::string fromWindows1252(std::string_view bytes) {
  constexpr std::u32string_view from0x80 = U"€\x81‚ƒ„…†‡ˆ‰Š‹Œ\x8DŽ\x8F\x90‘’“”•–—˜™š›œ\x9DžŸ";
  static_assert(from0x80.size() == 32);
  std::string text;
  for (const char byte : bytes) {
    const char32_t c = static_cast<unsigned char>(byte);
    unicode::appendUtf8(text, c >= 0x80 && c < 0xA0 ? from0x80[c - 0x80] : c);
  }
  return text;
}

// A stray control character in a program deserves an error at its place. Many mean no program.
void refuseBinary(std::string_view bytes, bool isUtf8) {
  const std::string_view head = bytes.substr(0, 4096);
  const auto controls = static_cast<std::size_t>(std::ranges::count_if(head, [](char byte) {
    return static_cast<unsigned char>(byte) < ' ' &&
           "\t\n\f\r\x1b"sv.find(byte) == std::string_view::npos;
  }));
  if (controls < (isUtf8 ? 4 : 1) || controls * (isUtf8 ? 5 : 32) < head.size()) return;
  if (head.size() >= 4 && (head[0] == 0) != (head[1] == 0) && (head[0] == 0) == (head[2] == 0) &&
      (head[1] == 0) == (head[3] == 0))
    throw SourceError("it looks like UTF-16 without a byte-order mark; save it as UTF-8");
  throw SourceError("it is a binary file, not text");
}

} // namespace

DecodedText decode(std::string bytes) {
  if (bytes.starts_with("\xFF\xFE\0\0"sv) || bytes.starts_with("\0\0\xFE\xFF"sv))
    throw SourceError("it is UTF-32; save it as UTF-8");
  if (bytes.starts_with("\xFF\xFE") || bytes.starts_with("\xFE\xFF")) {
    std::string text = fromUtf16(bytes, bytes[0] == '\xFE');
    refuseBinary(text, true);
    return {std::move(text), std::nullopt};
  }
  if (bytes.starts_with("\xEF\xBB\xBF")) bytes.erase(0, 3);

  const std::optional<std::size_t> invalid = unicode::firstInvalidByte(bytes);
  refuseBinary(bytes, !invalid);
  if (!invalid) return {std::move(bytes), std::nullopt};
  return {fromWindows1252(bytes),
          fromWindows1252(std::string_view(bytes).substr(0, *invalid)).size()};
}

void normaliseLineEnds(std::string& text) {
  std::size_t kept = text.find('\r');
  if (kept == std::string::npos) return;
  for (std::size_t i = kept; i < text.size(); ++i) {
    if (text[i] != '\r') text[kept++] = text[i];
    else if (text[i + 1] != '\n') text[kept++] = '\n';
  }
  text.resize(kept);
}

} // namespace whilec
