// Tests a loop's indexes once, before it starts. In
//
//     for k := 0 upto n - 1 do s += a[i * n + k]
//
// the index only grows, so if it is in bounds for k = 0 and for k = n - 1, it is in between.
//
// Why that is sound:
//
// - The counter stays between its two ends. Its step and its limit do not change in the loop, the
//   step is tested to point towards the limit, and one step past the last value is tested to fit.
// - The index and each of its parts is linear in the counter, and so lies between its values at the
//   two ends. `a[k * k]` and `a[k % 3]` are not linear, and keep their checks.
// - At both ends, no part overflows, and the index is from 0 up to the size, which the loop does
//   not change.
// - A check that comes before the loop's test also sees the counter once it has passed its limit,
//   so it is dropped only if it does not depend on the counter. The same goes for a check whose
//   operation comes before the test.
// - Each part of the test is frozen (frozen.h), since the loop might never have come to it.
//
// LLVM's IRCE has the same aim, but removes only comparisons with a bound. The overflow checks of
// an index's parts would stay, and it would split the loop in up to three.
#pragma once

#include <vector>

#include <llvm/Analysis/LoopInfo.h>
#include <llvm/IR/Dominators.h>

#include "codegen/tuning/runtime_check.h"

namespace whilec::codegen {

struct EndsTest {
  std::vector<Check> checks; // those that it settles
  llvm::Value* mayFail;      // true at run time if one of them may fail
  bool isExact;              // and then one does, so the loop is on its way to an error
  bool isWorthUnrolling;     // once they are gone
};

// The test goes before the loop, which must have one way in and one way back. There is none if it
// would settle no index's check.
std::optional<EndsTest> testIndexEnds(llvm::Loop& loop, const llvm::DominatorTree& dominators);

} // namespace whilec::codegen
