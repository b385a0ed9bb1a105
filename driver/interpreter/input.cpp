#include "driver/interpreter/input.h"

#include <bit>
#include <system_error>

#include <fmt/format.h>

#include "lexer/regex/support/unicode.h"

namespace whilec::interpreter {
namespace {

constexpr char32_t strayByte = 0x200000;       // plus a byte that is part of no character
constexpr std::size_t mostDigits = 80'807'125; // that fit in mostBits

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

std::optional<char32_t> Input::nextCharacter(const InputSource& source) {
  const std::string_view ahead = source(position_);
  if (ahead.empty()) return std::nullopt;
  const auto lead = static_cast<unsigned char>(ahead[0]);
  ++position_;
  if (encoding_ == Encoding::Undecided) {
    // No UTF-8 starts with FF or FE. Without a byte-order mark, UTF-16 shows by its zero bytes.
    const bool secondIsZero = ahead.size() > 1 && ahead[1] == '\0';
    encoding_ = lead == 0xFF || (lead != 0 && secondIsZero)    ? Encoding::Utf16Little
                : lead == 0xFE || (lead == 0 && !secondIsZero) ? Encoding::Utf16Big
                                                               : Encoding::Utf8;
  }
  if (encoding_ != Encoding::Utf8) {
    const std::string_view rest = source(position_);
    if (rest.empty()) return strayByte + lead;
    ++position_;
    const auto second = static_cast<unsigned char>(rest[0]);
    return encoding_ == Encoding::Utf16Big ? 256U * lead + second : 256U * second + lead;
  }
  if (lead < 0xC2 || lead > 0xF4) return lead < 0x80 ? lead : strayByte + lead;
  std::string bytes(1, static_cast<char>(lead));
  for (; std::ssize(bytes) < std::countl_one(lead); ++position_) {
    const std::string_view rest = source(position_);
    if (rest.empty() || !regex::isContinuationByte(rest[0])) return strayByte + lead;
    bytes += rest[0];
  }
  return regex::firstInvalidByte(bytes) ? strayByte + lead : regex::decodeAt(bytes, 0).character;
}

// In WebAssembly, this loop is quicker than std::from_chars.
std::optional<std::int32_t> Input::readQuickly(const InputSource& source) try {
  if (encoding_ != Encoding::Utf8) return std::nullopt;
  const std::string_view ahead = source(position_);
  const auto at = [&](std::size_t i) { return i < ahead.size() ? ahead[i] : '\0'; };
  const auto isPlainBlank = [](char c) { return c == ' ' || c == '\n' || c == '\r'; };
  std::size_t next = 0;
  while (isPlainBlank(at(next))) ++next;
  const bool isNegative = at(next) == '-';
  const std::size_t firstDigit = isNegative ? ++next : next;
  std::int64_t number = 0;
  for (; at(next) >= '0' && at(next) <= '9' && number <= INT32_MAX; ++next)
    number = 10 * number + (at(next) - '0');
  if (next == firstDigit || number > INT32_MAX || !isPlainBlank(at(next))) return std::nullopt;
  position_ += next + 1;
  return static_cast<std::int32_t>(isNegative ? -number : number);
} catch (const std::system_error&) {
  return std::nullopt; // read() meets it again, and reports it
}

Attempt Input::readWord(const InputSource& source, IntMode mode) {
  std::optional<char32_t> c = nextCharacter(source);
  while (c && isBlank(*c)) c = nextCharacter(source);
  if (!c) return std::string("read expected a number, but found the end of the input");

  const std::size_t signLength = c == U'-' || c == U'+' ? 1 : 0;
  std::string digits = c == U'-' ? "-" : ""; // without the zeros at their start
  std::u32string start;                      // of the word, for a message
  bool isNumber = true;
  const auto isTooLarge = [&] {
    constexpr std::size_t alwaysFits = 9;
    return mode == IntMode::Big ? digits.size() > mostDigits + (digits.starts_with('-') ? 1 : 0)
                                : digits.size() > alwaysFits && !fits(fromDigits(digits), mode);
  };
  for (; c && !isBlank(*c); c = nextCharacter(source)) {
    if (*c < '0' || *c > '9') isNumber &= start.size() < signLength;
    else if (*c != '0' || (!digits.empty() && digits != "-")) digits += static_cast<char>(*c);
    if (start.size() <= shownCharacters) start += *c;
    if (start.size() > shownCharacters && (!isNumber || isTooLarge())) break; // it may have no end
  }
  if (!isNumber || start.size() == signLength) return notANumber(start);
  if (!isTooLarge()) return fromDigits(digits);
  return fmt::format("read found `{}`, which does not fit in {} bits", shown(start),
                     mode == IntMode::Big ? mostBits : bitsOf(mode));
}

Attempt Input::read(const InputSource& source, IntMode mode) {
  try {
    return readWord(source, mode);
  } catch (const std::system_error& error) {
    return "cannot read the input: " + error.code().message();
  }
}

} // namespace whilec::interpreter
