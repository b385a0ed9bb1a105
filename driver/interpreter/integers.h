// The interpreter's arithmetic. Its errors have a compiled program's words.
#pragma once

#include <stdexcept>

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

// An instruction has failed. The machine knows which.
struct Failure : std::runtime_error {
  using std::runtime_error::runtime_error;
};

inline constexpr unsigned mostBits = 1U << 28U; // of --int=big

// For +, -, *, / and %: the result in that mode, or else a Failure.
Integer calculate(BinaryOp op, const Integer& a, const Integer& b, IntMode mode);
// With the sign's bit.
bool fitsInBits(const Integer& number, unsigned bits);

// Decimal, with or without a `-`.
Integer fromDigits(std::string_view digits);
std::string toDigits(const Integer& number);
std::string shortened(std::string digits);

} // namespace whilec::interpreter
