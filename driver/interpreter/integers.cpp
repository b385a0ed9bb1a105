#include "driver/interpreter/integers.h"

#include <fmt/format.h>

namespace whilec::interpreter {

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

std::string shortened(std::string digits) {
  return digits.size() > shownCharacters ? digits.substr(0, shownCharacters) + "..."
                                         : std::move(digits);
}

} // namespace whilec::interpreter
