// The interpreter's arithmetic. Its errors have a compiled program's texts.
#pragma once

#include <stdexcept>

#include <boost/multiprecision/cpp_int.hpp>

#include "codegen/runtime/messages.h"
#include "parser/analysis/checked.h"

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

// Fills in one of the formats of codegen/runtime/messages.h.
[[gnu::format(printf, 1, 2)]] std::string message(const char* format, ...);

inline constexpr unsigned mostBits = 1U << 28U; // of --int=big

// The result in that mode, or else a Failure.
Integer calculate(ArithmeticOp op, const Integer& a, const Integer& b, IntMode mode);
// With the sign's bit.
bool fitsInBits(const Integer& number, unsigned bits);

// Decimal, with or without a `-`.
Integer fromDigits(std::string_view digits);
std::string toDigits(const Integer& number);

} // namespace whilec::interpreter
