// In a loop that loads nothing, a few numbers from before it bound all its values. For
//
//     for c := b upto n do if a * a + c * c == k then count += 1
//
// c is at most C, the larger of its two ends, and so the sum is at most |a| * |a| + C * C. The
// count is at most what it starts with, and 1 for each iteration. These magnitudes are worked out
// before the loop, with checks. The rules:
//
//   an invariant      Its absolute value.
//   a + b, a - b      The sum of the two magnitudes, and for a * b their product.
//   a / b             That of a.
//   after an `if`     The largest of those from its arms.
//   a counter         The larger of its first value, and its reach and one step.
//   another variable  If an iteration adds at most d to its magnitude: its first, and d for each
//                     iteration. If its next value does not depend on it: the larger of the two.
//   anything else     What LLVM can tell from the instruction alone, as for a % constant, if that
//                     is small.
//
// A counter moves one way, by 1 at least in each iteration. Its "reach" is the furthest value for
// which the loop goes on, and is worked out backwards from a test that every iteration must pass:
//
//   while a + 2 * c <= n   2 * c is at most n - a, and c is no more than that
//   while c * c <= n       c is at most n
//   while c < top          if top only falls, c is at most the first value of top
//   while c != n           as c < n, if the step is 1 and c is tested not to start above n
//
// The distance from its first value to its reach bounds the number of iterations. So one test can
// serve a whole nest: to the outer loop, what an inner one adds to a variable in all its iterations
// is just one more d.
//
// Why that is sound. Each rule holds for as long as nothing in the nest has overflowed. So the
// result of the first operation to overflow would still be within its magnitude. But that has been
// tested to fit, and so there can be no first.
#pragma once

#include <vector>

#include <llvm/Analysis/LoopInfo.h>
#include <llvm/IR/Dominators.h>

#include "codegen/tuning/runtime_check.h"

namespace whilec::codegen {

struct MagnitudesTest {
  std::vector<Check> checks; // all those for an overflow
  llvm::Value* mayFail;      // false at run time only if no operation in the nest can overflow
  llvm::Value* iterations;   // of the outermost loop, at most
};

// The test goes before the nest. There is none, and no code is left, if the outermost loop has no
// counter, if the rules give a checked operation no magnitude, or if the test would not pay.
std::optional<MagnitudesTest> testMagnitudes(const llvm::Loop& nest, const llvm::LoopInfo& loops,
                                             const llvm::DominatorTree& dominators);

} // namespace whilec::codegen
