// The interpreter's long arithmetic, done by JavaScript's BigInt. Numbers cross over as hexadecimal
// text, which takes only linear time to make and to read.
#include "driver/interpreter/long_arithmetic.h"

// host.mjs supplies these. Each gives its result's length, or 0 if a number is too large for this
// browser.
#define WHILEC_FROM_BIGINT(name)                                                                   \
  [[clang::import_module("numbers"), clang::import_name(#name)]] std::size_t name
extern "C" {
// From decimal to hexadecimal, or from "0x…" to decimal.
WHILEC_FROM_BIGINT(changeBase)(const char* digits, char* result);
WHILEC_FROM_BIGINT(calculateLong)(char symbol, const char* a, const char* b, char* result);
}

namespace whilec::interpreter {
namespace {

using Limb = boost::multiprecision::limb_type; // one of a number's digits in base 2^32 or 2^64
constexpr std::size_t nibblesInLimb = 2 * sizeof(Limb);

std::string toHex(const Integer& number) {
  const std::size_t count = number.backend().size() * nibblesInLimb;
  const Limb* const limbs = number.backend().limbs();
  std::string hex = "0x" + std::string(count, '0');
  for (std::size_t i = 0; i < count; ++i)
    hex[count + 1 - i] = "0123456789abcdef"[limbs[i / nibblesInLimb] >> i % nibblesInLimb * 4 & 15];
  return hex;
}

std::optional<Integer> fromHex(std::string_view hex) {
  if (hex.empty()) return std::nullopt;
  const std::size_t count = hex.size() / nibblesInLimb + 1;
  Integer number;
  number.backend().resize(count, count);
  Limb* const limbs = number.backend().limbs();
  std::fill_n(limbs, count, 0);
  for (std::size_t i = 0; i < hex.size(); ++i) {
    const char c = hex[hex.size() - 1 - i];
    limbs[i / nibblesInLimb] |= static_cast<Limb>(c <= '9' ? c - '0' : c - 'a' + 10)
                                << i % nibblesInLimb * 4;
  }
  number.backend().normalize();
  return number;
}

std::string inOtherBase(const std::string& digits) {
  std::string result(2 * digits.size(), '\0');
  result.resize(changeBase(digits.c_str(), result.data()));
  return result;
}

} // namespace

std::optional<Integer> longResult(LongOp op, const Integer& a, const Integer& b) {
  // The school's methods take a step for each pair of limbs, and to cross over takes some dozens
  // for each limb.
  constexpr std::int64_t fewestLimbs = 48;
  const std::int64_t m = a.backend().size();
  const std::int64_t n = b.backend().size();
  if (std::min(n, op == LongOp::Product ? m : m - n) < fewestLimbs) return std::nullopt;
  const std::string left = toHex(a);
  const std::string right = toHex(b);
  std::string result(left.size() + right.size(), '\0');
  result.resize(calculateLong(static_cast<char>(op), left.c_str(), right.c_str(), result.data()));
  return fromHex(result);
}

std::optional<Integer> longFromDigits(std::string_view digits) {
  constexpr std::size_t fewestDigits = 100;
  return digits.size() < fewestDigits ? std::nullopt : fromHex(inOtherBase(std::string(digits)));
}

std::optional<std::string> longToDigits(const Integer& number) {
  std::string digits = inOtherBase(toHex(number));
  return digits.empty() ? std::nullopt : std::optional(std::move(digits));
}

} // namespace whilec::interpreter
