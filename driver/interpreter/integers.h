// The interpreter's arithmetic. Its errors have a compiled program's words.
#pragma once

#include <variant>

#include <boost/multiprecision/cpp_int.hpp>

#include "parser/analysis/ranges.h"

namespace whilec::interpreter {

using Integer = boost::multiprecision::number<boost::multiprecision::cpp_int_backend<>,
                                              boost::multiprecision::et_off>;

struct RuntimeError {
  Range place;
  std::string message;
};
// As a compiled program reports it, with the line end.
std::string describe(const Source& source, const RuntimeError& error);

using Attempt = std::variant<Integer, std::string>; // a number, or why there is none

inline constexpr unsigned mostBits = 1U << 28U; // of --int=big
inline constexpr std::size_t shownCharacters = 40;

// The exact result. A comparison gives 0 or 1.
Attempt calculate(BinaryOp op, const Integer& a, const Integer& b);
// With the sign's bit.
bool fitsInBits(const Integer& number, unsigned bits);
bool fits(const Integer& number, IntMode mode);
// What becomes of a result that does not fit.
Attempt overflow(BinaryOp op, const Integer& exact, IntMode mode);

// Decimal, with any sign.
Integer fromDigits(std::string_view digits);
std::string toDigits(const Integer& number);
std::string shortened(std::string digits);

} // namespace whilec::interpreter
