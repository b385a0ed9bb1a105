#include "driver/interpreter/integers.h"

#include <bit>
#include <charconv>
#include <cstdarg>
#include <cstdio>

#include "driver/interpreter/long_arithmetic.h"
#include "lexer/support/escapes.h"

namespace whilec::interpreter {
namespace {

// The number of its highest bit. The number is not 0.
std::uint64_t highestBit(const Integer& number) {
  using Limb = boost::multiprecision::limb_type;
  const std::uint64_t below = number.backend().size() - 1; // limbs
  return below * std::numeric_limits<Limb>::digits +
         std::bit_width(number.backend().limbs()[below]) - 1;
}

Integer withSign(Integer magnitude, bool isNegative) {
  magnitude.backend().sign(isNegative);
  return magnitude;
}

Integer product(const Integer& a, const Integer& b) {
  if (a == 0 || b == 0) return 0;
  // One that is sure to be refused could take longer than all the program before it.
  if (highestBit(a) + highestBit(b) >= mostBits) throw Failure(WHILE_TOO_LARGE);
  std::optional<Integer> result = longResult(LongOp::Product, a, b);
  return result ? withSign(std::move(*result), (a < 0) != (b < 0)) : a * b;
}

Integer quotient(const Integer& a, const Integer& b) {
  std::optional<Integer> result = a == 0 ? std::nullopt : longResult(LongOp::Quotient, a, b);
  return result ? withSign(std::move(*result), (a < 0) != (b < 0)) : a / b;
}

Integer remainder(const Integer& a, const Integer& b) {
  std::optional<Integer> result = a == 0 ? std::nullopt : longResult(LongOp::Remainder, a, b);
  return result ? withSign(std::move(*result), a < 0) : a % b;
}

} // namespace

std::string message(const char* format, ...) {
  std::va_list arguments;
  va_start(arguments, format);
  std::string text(static_cast<std::size_t>(std::vsnprintf(nullptr, 0, format, arguments)), '\0');
  va_end(arguments);
  va_start(arguments, format);
  (void)std::vsnprintf(text.data(), text.size() + 1, format, arguments);
  va_end(arguments);
  return text;
}

std::string describe(const Source& source, const RuntimeError& error) {
  const auto [line, column] = source.position(error.place.begin);
  return message(WHILE_ERROR_PREFIX, unicode::escaped(source.name()).c_str(), line, column) +
         error.message + '\n';
}

Integer calculate(ArithmeticOp op, const Integer& a, const Integer& b, IntMode mode) {
  if (divides(op) && b == 0) throw Failure(WHILE_ZERO_DIVISOR);
  Integer exact;
  switch (op) {
  case ArithmeticOp::Add: exact = a + b; break;
  case ArithmeticOp::Subtract: exact = a - b; break;
  case ArithmeticOp::Multiply: exact = product(a, b); break;
  case ArithmeticOp::Divide: exact = quotient(a, b); break;
  case ArithmeticOp::Remainder: exact = remainder(a, b); break;
  }
  if (mode == IntMode::Big && exact != 0 && highestBit(exact) >= mostBits)
    throw Failure(WHILE_TOO_LARGE);
  if (mode == IntMode::Big || fitsInBits(exact, bitsOf(mode))) return exact;
  if (mode == IntMode::Checked)
    throw Failure(message(WHILE_OVERFLOW, std::string(spelling(op)).c_str()));
  const Integer half = Integer(1) << (bitsOf(mode) - 1);
  const Integer rest = (exact + half) % (2 * half);
  return rest < 0 ? rest + half : rest - half;
}

bool fitsInBits(const Integer& number, unsigned bits) {
  const std::int64_t largest = INT64_MAX >> (64 - bits);
  return number <= largest && number >= -largest - 1;
}

Integer fromDigits(std::string_view digits) {
  if (std::int64_t small = 0;
      std::from_chars(digits.data(), digits.data() + digits.size(), small).ec == std::errc())
    return small;
  const std::size_t start = digits.find_first_not_of("-0"); // Boost would take 010 for octal
  if (start == std::string_view::npos) return 0;
  std::optional<Integer> magnitude = longFromDigits(digits.substr(start));
  if (!magnitude) magnitude = Integer(std::string(digits.substr(start)));
  return digits[0] == '-' ? -*magnitude : *magnitude;
}

std::string toDigits(const Integer& number) {
  if (fitsInBits(number, 64)) return std::to_string(static_cast<std::int64_t>(number));
  const std::optional<std::string> magnitude = longToDigits(number);
  if (!magnitude) return number.str();
  return (number < 0 ? "-" : "") + *magnitude;
}

} // namespace whilec::interpreter
