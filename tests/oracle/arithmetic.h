// The reference's numbers, straight from docs/language.md: work out the exact result, and then see
// whether it fits. It shares no code with the interpreter or the run-time support that it judges.
#pragma once

#include <gmpxx.h>

#include "parser/check.h"

namespace whilec::reference {

using Integer = mpz_class;

// A divisor is not 0.
inline Integer exactly(ArithmeticOp op, const Integer& a, const Integer& b) {
  switch (op) {
  case ArithmeticOp::Add: return a + b;
  case ArithmeticOp::Subtract: return a - b;
  case ArithmeticOp::Multiply: return a * b;
  case ArithmeticOp::Divide: return sgn(a) * sgn(b) * (abs(a) / abs(b));
  case ArithmeticOp::Remainder: return sgn(a) * (abs(a) % abs(b));
  }
  std::abort();
}

inline bool holds(ComparisonOp op, const Integer& a, const Integer& b) {
  switch (op) {
  case ComparisonOp::Equal: return a == b;
  case ComparisonOp::NotEqual: return a != b;
  case ComparisonOp::Less: return a < b;
  case ComparisonOp::LessEqual: return a <= b;
  case ComparisonOp::Greater: return a > b;
  case ComparisonOp::GreaterEqual: return a >= b;
  }
  std::abort();
}

inline bool needsRightSide(LogicalOp op, bool left) {
  switch (op) {
  case LogicalOp::Or: return !left;
  case LogicalOp::And: return left;
  }
  std::abort();
}

// The lowest bits, read as two's complement.
inline Integer wrapped(const Integer& number, unsigned bits) {
  const Integer all = Integer(1) << bits;
  const Integer low = number & (all - 1);
  return low >= all / 2 ? Integer(low - all) : low;
}

inline bool fitsInBits(const Integer& number, unsigned bits) {
  return mpz_sizeinbase(number.get_mpz_t(), 2) < bits || wrapped(number, bits) == number;
}

// The oracle gives up long before a number comes to the limit of --int=big.
inline bool fits(const Integer& number, IntMode mode) {
  return mode == IntMode::Big || fitsInBits(number, bitsOf(mode));
}

} // namespace whilec::reference
