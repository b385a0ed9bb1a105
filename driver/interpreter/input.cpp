#include "driver/interpreter/input.h"

#include <bit>

#include <fmt/format.h>

#include "lexer/regex/unicode.h"

namespace whilec::interpreter {
namespace {

constexpr char32_t strayByte = 0x200000; // plus a byte that is part of no character

bool isBlank(char32_t c) {
  return std::u32string_view(U" \t\n\v\f\r\u00a0\u2007\u202f\ufeff").find(c) != std::string::npos ||
         c == strayByte + 0xA0;
}

std::string shown(std::u32string_view word) {
  std::string text;
  for (const char32_t c : word.substr(0, shownCharacters)) {
    const auto number = static_cast<std::uint32_t>(c);
    if ((c > ' ' && c <= '~') || (c > 0xAD && c < 0x2000 && c != 0x61C) ||
        (c >= 0x2010 && c <= 0x2027) || (c >= 0x2070 && c < 0xD800))
      text += regex::toUtf8({&c, 1});
    else if (c < 0x80 || c >= strayByte) text += fmt::format("\\x{:02x}", number & 0xFFU);
    else text += fmt::format("\\u{{{:x}}}", number);
  }
  return word.size() > shownCharacters ? text + "..." : text;
}

std::string notANumber(std::u32string_view word) {
  std::string message = fmt::format("read expected a whole number, but found `{}`", shown(word));
  const char32_t c = word[0];
  if (c == 0x2212 || (c >= 0x2010 && c <= 0x2015) || c == 0xFE63 || c == 0xFF0D)
    message += fmt::format(", which starts with a Unicode minus or dash (U+{:04X}); type `-`",
                           static_cast<std::uint32_t>(c));
  return message;
}

} // namespace

std::optional<char32_t> Input::nextCharacter() {
  const std::optional<char> first = host_.nextByte();
  if (!first) return std::nullopt;
  const auto lead = static_cast<unsigned char>(*first);
  if (encoding_ == Encoding::Undecided)
    encoding_ = lead == 0xFF   ? Encoding::Utf16Little
                : lead == 0xFE ? Encoding::Utf16Big
                               : Encoding::Utf8;
  if (encoding_ != Encoding::Utf8) {
    const auto second = static_cast<unsigned char>(host_.nextByte().value_or('\xFF'));
    return encoding_ == Encoding::Utf16Big ? 256U * lead + second : 256U * second + lead;
  }
  if (lead < 0x80) return lead;
  std::string bytes(1, *first);
  const auto length = static_cast<std::size_t>(std::countl_one(lead));
  while (bytes.size() < length) bytes += host_.nextByte().value_or(' ');
  return length > 1 && !regex::firstInvalidByte(bytes) ? regex::toCharacters(bytes)[0]
                                                       : strayByte + lead;
}

Attempt Input::read(IntMode mode) {
  std::optional<char32_t> c = nextCharacter();
  while (c && isBlank(*c)) c = nextCharacter();
  if (!c) return std::string("read expected a number, but found the end of the input");

  const std::size_t signLength = c == U'-' || c == U'+' ? 1 : 0;
  const std::size_t longest = mode == IntMode::Big ? mostBits / 3 : 1U << 20U;
  std::u32string word;
  bool isNumber = true;
  for (; c && !isBlank(*c); c = nextCharacter()) {
    if (word.size() >= signLength && (*c < '0' || *c > '9')) isNumber = false;
    word += *c;
    if (word.size() > (isNumber ? longest : shownCharacters)) break; // it may have no end
  }
  if (!isNumber || word.size() == signLength) return notANumber(word);
  if (word.size() <= longest)
    if (Integer number = fromDigits(regex::toUtf8(word)); fits(number, mode)) return number;
  return fmt::format("read found `{}`, which does not fit in {} bits", shown(word),
                     mode == IntMode::Big ? mostBits : bitsOf(mode));
}

} // namespace whilec::interpreter
