#include "driver/interpreter/integers.h"

#include <cstring>

#include <fmt/format.h>
#ifndef __wasm__
#include <gmp.h>
#endif

#include "lexer/regex/support/unicode.h"

namespace whilec::interpreter {
namespace {

// Boost takes quadratic time to read and write decimal digits. GMP does not, and nor does
// JavaScript's BigInt, which stands in for it in WebAssembly.
#ifdef __wasm__
// From decimal to hexadecimal, or from "0x…" to decimal. It gives the length, or 0 if the number is
// too large for this browser.
extern "C" [[clang::import_module("numbers"), clang::import_name("changeBase")]] std::size_t
changeBase(const char* digits, char* result);

constexpr std::string_view hexDigits = "0123456789abcdef";

std::string inOtherBase(const std::string& digits) {
  std::string result(2 * digits.size(), '\0');
  result.resize(changeBase(digits.c_str(), result.data()));
  return result;
}

Integer parseMagnitude(const std::string& digits) {
  std::string hex = digits.size() > 100 ? inOtherBase(digits) : "";
  if (hex.empty()) return Integer(digits);
  for (char& digit : hex) digit = static_cast<char>(hexDigits.find(digit));
  Integer number;
  return import_bits(number, hex.begin(), hex.end(), 4);
}

std::string printMagnitude(const Integer& number) {
  std::vector<unsigned char> values;
  export_bits(number, std::back_inserter(values), 4);
  std::string hex = "0x";
  for (const unsigned char value : values) hex += hexDigits[value];
  const std::string digits = inOtherBase(hex);
  return digits.empty() ? abs(number).str() : digits;
}
#else
static_assert(sizeof(mp_limb_t) == sizeof(boost::multiprecision::limb_type));

Integer parseMagnitude(const std::string& digits) {
  std::vector<unsigned char> values(digits.begin(), digits.end());
  for (unsigned char& value : values) value -= '0';
  std::vector<mp_limb_t> limbs(digits.size() / (GMP_NUMB_BITS / 4) +
                               2); // a digit needs under 4 bits
  const mp_size_t used = mpn_set_str(limbs.data(), values.data(), values.size(), 10);
  Integer number;
  return import_bits(number, limbs.data(), limbs.data() + used, GMP_NUMB_BITS, false);
}

std::string printMagnitude(const Integer& number) {
  std::vector<mp_limb_t> limbs(number.backend().size());
  std::memcpy(limbs.data(), number.backend().limbs(), limbs.size() * sizeof(mp_limb_t));
  mpz_t view;
  mpz_roinit_n(view, limbs.data(), std::ssize(limbs));
  std::string digits(mpz_sizeinbase(view, 10) + 2, '\0');
  digits.resize(std::strlen(mpz_get_str(digits.data(), 10, view)));
  return digits;
}
#endif

} // namespace

std::string describe(const Source& source, const RuntimeError& error) {
  const auto [line, column] = source.position(error.place.begin);
  return fmt::format("{}:{}:{}: runtime error: {}\n", regex::escaped(source.name()), line, column,
                     error.message);
}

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
  const Integer magnitude = parseMagnitude(std::string(digits.substr(start)));
  return digits[0] == '-' ? -magnitude : magnitude;
}

std::string toDigits(const Integer& number) {
  if (fitsInBits(number, 64)) return std::to_string(static_cast<std::int64_t>(number));
  return (number < 0 ? "-" : "") + printMagnitude(number);
}

std::string shortened(std::string digits) {
  return digits.size() > shownCharacters ? digits.substr(0, shownCharacters) + "..."
                                         : std::move(digits);
}

} // namespace whilec::interpreter
