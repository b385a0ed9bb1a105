#include "driver/interpreter/integers.h"

#include <bit>
#include <charconv>

#include <fmt/format.h>

#include "codegen/runtime/words.h"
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

[[noreturn]] void failTooLarge() {
  throw Failure(
      "the number is too large: the limit is 2^28 bits, which is about 80 million digits");
}

Integer exactResult(BinaryOp op, const Integer& a, const Integer& b) {
  if (op == BinaryOp::Add) return a + b;
  if (op == BinaryOp::Subtract) return a - b;
  if (op != BinaryOp::Multiply && b == 0) throw Failure("division by zero");
  if (a == 0 || b == 0) return 0;
  // A product that is sure to be refused could take longer than all the program before it.
  if (op == BinaryOp::Multiply && highestBit(a) + highestBit(b) >= mostBits) failTooLarge();

  if (std::optional<Integer> result = longResult(op, a, b)) {
    result->backend().sign(op == BinaryOp::Remainder ? a < 0 : (a < 0) != (b < 0));
    return std::move(*result);
  }
  if (op == BinaryOp::Multiply) return a * b;
  return op == BinaryOp::Divide ? a / b : a % b;
}

} // namespace

std::string describe(const Source& source, const RuntimeError& error) {
  const auto [line, column] = source.position(error.place.begin);
  return fmt::format("{}:{}:{}: runtime error: {}\n", unicode::escaped(source.name()), line, column,
                     error.message);
}

Integer calculate(BinaryOp op, const Integer& a, const Integer& b, IntMode mode) {
  Integer exact = exactResult(op, a, b);
  if (mode == IntMode::Big && exact != 0 && highestBit(exact) >= mostBits) failTooLarge();
  if (mode == IntMode::Big || fitsInBits(exact, bitsOf(mode))) return exact;
  if (mode == IntMode::Checked)
    throw Failure(
        fmt::format("integer overflow: the result of `{}` does not fit in 64 bits; compile with "
                    "--int=big for integers of any size, or --int=wrap64 or --int=wrap32 to wrap",
                    spelling(op)));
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

std::string shortened(std::string digits) {
  constexpr std::size_t shown = runtime::shownCharacters;
  return digits.size() > shown ? digits.substr(0, shown) + "..." : std::move(digits);
}

} // namespace whilec::interpreter
