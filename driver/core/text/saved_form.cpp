#include "driver/core/text/saved_form.h"

#include <map>

#include "lexer/encoding.h"
#include "lexer/support/unicode.h"

namespace whilec::driver {
namespace {

constexpr std::string_view utf8Mark = "\xEF\xBB\xBF";

bool isUtf16(std::string_view saved) {
  return saved.starts_with("\xFF\xFE") || saved.starts_with("\xFE\xFF");
}

std::string asUtf16(std::string_view text, bool bigEndian) {
  std::string bytes;
  const auto addUnit = [&](char32_t unit) {
    bytes += static_cast<char>(bigEndian ? unit >> 8U : unit);
    bytes += static_cast<char>(bigEndian ? unit : unit >> 8U);
  };
  for (const char32_t c : unicode::toCharacters(text)) {
    if (c > 0xFFFF) addUnit(0xD800 + ((c - 0x10000) >> 10U));
    addUnit(c > 0xFFFF ? 0xDC00 + (c & 0x3FFU) : c);
  }
  return bytes;
}

std::string asWindows1252(std::string_view text) {
  std::map<char32_t, char> byteOf;
  for (int byte = 0x80; byte <= 0xFF; ++byte)
    byteOf[unicode::decodeAt(decode({static_cast<char>(byte)}).text, 0).character] =
        static_cast<char>(byte);
  std::string bytes;
  for (const char32_t c : unicode::toCharacters(text))
    bytes += c < 0x80 ? static_cast<char>(c) : byteOf.at(c);
  return bytes;
}

} // namespace

std::string withLineEndsOf(const std::string& saved, std::string_view text) {
  const std::string original = decode(saved).text;
  std::string ended;
  std::size_t next = 0;
  for (const char c : text) {
    if (c != '\n') {
      ended += c;
      continue;
    }
    const std::size_t end = original.find_first_of("\r\n", next);
    next = end + (original.compare(end, 2, "\r\n") == 0 ? 2 : 1);
    // A line that has lost its blanks must not let a CR and an LF run together.
    if (ended.ends_with('\r') && original[end] == '\n') ended += '\n';
    ended.append(original, end, next - end);
  }
  return ended;
}

std::string markedLike(std::string_view saved, std::string_view text) {
  return std::string(isUtf16(saved) || saved.starts_with(utf8Mark) ? utf8Mark : "").append(text);
}

std::string encodedLike(const std::string& saved, std::string_view text) {
  if (isUtf16(saved)) return asUtf16(markedLike(saved, text), saved[0] == '\xFE');
  return markedLike(saved, decode(saved).firstGuess ? asWindows1252(text) : std::string(text));
}

} // namespace whilec::driver
