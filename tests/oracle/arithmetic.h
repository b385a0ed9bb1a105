// The reference's numbers, straight from docs/language.md: work out the exact result, and then see
// whether it fits. It shares no code with the interpreter or the run-time support that it judges.
#pragma once

#include <gmpxx.h>

#include "parser/check.h"

namespace whilec::reference {

using Integer = mpz_class;

// A comparison gives 0 or 1. A divisor is not 0.
inline Integer exactly(BinaryOp op, const Integer& a, const Integer& b) {
  switch (op) {
  case BinaryOp::Add: return a + b;
  case BinaryOp::Subtract: return a - b;
  case BinaryOp::Multiply: return a * b;
  case BinaryOp::Divide: return sgn(a) * sgn(b) * (abs(a) / abs(b));
  case BinaryOp::Remainder: return sgn(a) * (abs(a) % abs(b));
  case BinaryOp::Equal: return a == b ? 1 : 0;
  case BinaryOp::NotEqual: return a != b ? 1 : 0;
  case BinaryOp::Less: return a < b ? 1 : 0;
  case BinaryOp::LessEqual: return a <= b ? 1 : 0;
  case BinaryOp::Greater: return a > b ? 1 : 0;
  default: return a >= b ? 1 : 0;
  }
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
