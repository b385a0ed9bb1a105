// Vectors have no overflow flag. In place of the checks, a vector loop tests once that its inputs
// are too small for anything to overflow. How small is worked out here, from each check backwards:
//
//     c[i] := 3 * a[i] + b[i] - r      the result must fit in 64 bits
//             3 * a[i] + b[i],  r      so these in 63
//             3 * a[i],  b[i]          so these in 62
//             a[i]                     so this in 59, as 3 takes three bits with its sign
//
// So a round tests a[i] and b[i], and r is tested before the first round. The rules, for a result
// that must fit in n bits:
//
//   a + b, a - b    Each fits in n - 1.
//   a * b           Each fits in n / 2, and so AVX2 can multiply them at full speed.
//   a * constant    If the constant has k bits, a fits in n - k. AVX-512 multiplies numbers of any
//                   size, so there this is also the rule for a factor that the ranges show small.
//   a / 2^k         a fits in n + k.
//   after an `if`   The value from each arm fits in n.
//   anything else   It is an input, and is tested, unless the ranges already show that it fits.
//
// If `a + b` is a factor or a dividend, and so is tested itself, it is enough that a fits in 63
// bits. For then the result less a does not wrap, and so that is b. The same goes for `a - b`.
//
// Two things must fit in less than 64 bits. A dividend has 32, since only then can LLVM divide by
// multiplying. And each lane works out what its iteration adds to a sum, starting from 0. The
// ordinary loop's sum is at all times made of at most 32 such amounts, and at most 8 parts from the
// earlier rounds. If each of those fits in 58 bits, all 40 together fit in 64. That holds only if
// no operation takes values of two sums, which plan.cpp sees to.
//
// So a round tests the parts too, unless the sum is a slow one, whose amounts the ranges show to
// fit in 26 bits. If such a sum starts within 57 bits, 2^31 iterations cannot take a part past 58.
#pragma once

#include <llvm/ADT/MapVector.h>

#include "codegen/tuning/vectors/plan.h"

namespace whilec::codegen {

inline constexpr unsigned mostPerRound = 32;
inline constexpr unsigned bitsOfPart = 58;
inline constexpr unsigned bitsOfSlowAmount = 26;

struct Bound {
  unsigned bits = 64; // that an input must fit in, with its sign
  // It matters only in the lanes that take one of these arms of an `if`. With none, it does in all.
  llvm::SmallVector<llvm::BasicBlock*> arms = {};
};

struct Bounds {
  llvm::MapVector<llvm::Value*, Bound> inputs;
  llvm::DenseSet<llvm::Value*> narrowProducts; // their factors fit in 32 bits, and are cut to that
  llvm::SmallVector<llvm::PHINode*> slowSums;
  // A negative dividend fits in 32 bits with its sign, but is huge without. These must look for
  // one.
  llvm::SmallVector<llvm::Instruction*> unsignedDivisions;
};

// Nothing, if some input would be left with hardly any bits.
std::optional<Bounds> boundsFor(VectorPlan& plan, bool hasAvx512);

// A bound for a factor or a dividend. The others are so large that few programs come near them.
inline bool isNarrow(unsigned bits) { return bits <= 32; }

// It is done in 32 bits, which the bounds allow for.
bool isNarrowDivision(const llvm::Instruction& instruction);

} // namespace whilec::codegen
