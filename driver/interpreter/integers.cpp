#include "driver/interpreter/integers.h"

#include <fmt/format.h>

#include "lexer/regex/unicode.h"

namespace whilec::interpreter {
namespace {

constexpr unsigned mostBits = 1U << 28U; // of --int=big
constexpr std::size_t shownCharacters = 40;
constexpr char32_t strayByte = 0x200000; // plus a byte that is part of no character

std::optional<char32_t> nextCharacter(Host& host) {
  const std::optional<char> first = host.nextByte();
  if (!first) return std::nullopt;
  const auto lead = static_cast<unsigned char>(*first);
  if (lead < 0x80) return lead;
  std::string bytes(1, *first);
  const auto length = static_cast<std::size_t>(std::countl_one(lead));
  while (bytes.size() < length) bytes += host.nextByte().value_or(' ');
  const auto decoded = regex::decodeAt(bytes, 0);
  return length > 1 && decoded.length == length ? regex::toCharacters(bytes)[0] : strayByte + lead;
}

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

Attempt calculate(BinaryOp op, const Integer& a, const Integer& b) {
  const auto truth = [](bool holds) { return Integer(holds ? 1 : 0); };
  if (op >= BinaryOp::Divide && b == 0) return std::string("division by zero");
  switch (op) {
  case BinaryOp::Add: return a + b;
  case BinaryOp::Subtract: return a - b;
  case BinaryOp::Multiply: return a * b;
  case BinaryOp::Divide: return a / b;
  case BinaryOp::Remainder: return a % b;
  case BinaryOp::Equal: return truth(a == b);
  case BinaryOp::NotEqual: return truth(a != b);
  case BinaryOp::Less: return truth(a < b);
  case BinaryOp::LessEqual: return truth(a <= b);
  case BinaryOp::Greater: return truth(a > b);
  default: return truth(a >= b);
  }
}

bool fitsInBits(const Integer& number, unsigned bits) {
  const std::int64_t largest = INT64_MAX >> (64 - bits);
  return number <= largest && number >= -largest - 1;
}

bool fits(const Integer& number, IntMode mode) {
  return fitsInBits(number, bitsOf(mode)) || (mode == IntMode::Big && msb(abs(number)) < mostBits);
}

Attempt overflow(BinaryOp op, const Integer& exact, IntMode mode) {
  if (mode == IntMode::Big)
    return std::string(
        "the number is too large: the limit is 2^28 bits, which is about 80 million digits");
  if (mode == IntMode::Checked)
    return fmt::format(
        "integer overflow: the result of `{}` does not fit in 64 bits; compile with "
        "--int=big for integers of any size, or --int=wrap64 or --int=wrap32 to wrap",
        spelling(op));
  const Integer half = Integer(1) << (bitsOf(mode) - 1);
  const Integer rest = (exact + half) % (2 * half);
  return rest < 0 ? rest + half : rest - half;
}

// Boost would take a leading 0 for octal.
Integer fromDigits(std::string_view digits) {
  const std::size_t start = digits.find_first_not_of("+-0");
  if (start == std::string_view::npos) return 0;
  const Integer magnitude(std::string(digits.substr(start)));
  return digits[0] == '-' ? -magnitude : magnitude;
}

Attempt readInteger(Host& host, IntMode mode) {
  std::optional<char32_t> c = nextCharacter(host);
  while (c && isBlank(*c)) c = nextCharacter(host);
  if (!c) return std::string("read expected a number, but found the end of the input");

  const std::size_t signLength = c == U'-' || c == U'+' ? 1 : 0;
  const std::size_t longest = mode == IntMode::Big ? mostBits / 3 : 1U << 20U;
  std::u32string word;
  bool isNumber = true;
  for (; c && !isBlank(*c); c = nextCharacter(host)) {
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

std::string shortened(std::string digits) {
  return digits.size() > shownCharacters ? digits.substr(0, shownCharacters) + "..."
                                         : std::move(digits);
}

} // namespace whilec::interpreter
