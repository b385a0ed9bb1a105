// What a loop's values do from one iteration to the next. solve-loops, hoist-loop-checks and
// vectorise-loops all ask here. In
//
//     while i < n do { a[3 * i + k] := s; s += i; i += 1; i += 1 }
//
//     i          is an induction variable: every iteration adds the same amount to it, its step
//     n, k       are invariant, since the loop does not change them
//     3 * i + k  is linear in i, and has the step 6
//     s          is none of these, since the amount that is added to it grows
//     i < n      is the loop's test, with i as the counter and n as the limit
//
// Each answer is worked out from those for the operands when it is first needed, and then kept.
//
// LLVM's ScalarEvolution answers such questions too. But its answers are expressions that wrap, and
// a pass that drops a check must work out each of the program's own operations, to see that none
// overflows. So this keeps to the instructions as they stand.
#pragma once

#include <map>
#include <vector>

#include <llvm/Analysis/LoopInfo.h>
#include <llvm/IR/Dominators.h>

#include "codegen/tuning/binary_operation.h"

namespace whilec::codegen {

// `root + offset`. After `x += 1; x += 2`, x is its old value and the offset 3. The root of a
// constant is null.
struct Term {
  llvm::Value* root;
  std::int64_t offset = 0;
  bool operator==(const Term&) const = default;
};

struct Linear {
  llvm::Value* source; // its one induction variable; null if it has none, and itself if several
  std::optional<std::int64_t> step; // if that is a small constant
  int height = 0;                   // the longest chain of operations that leads to it
};

// The loop goes on while `counter stays limit`, where `stays` is a comparison.
struct LoopTest {
  llvm::BranchInst* branch;
  llvm::Value* counter;
  llvm::CmpInst::Predicate stays;
  llvm::Value* limit;

  [[nodiscard]] bool isUpwards() const {
    return stays == llvm::CmpInst::ICMP_SLT || stays == llvm::CmpInst::ICMP_SLE;
  }
  [[nodiscard]] bool reachesLimit() const { return llvm::CmpInst::isNonStrictPredicate(stays); }
  // Turns it round if need be, so that its limit is one that the caller accepts. False if none is.
  bool turnToLimit(llvm::function_ref<bool(llvm::Value*)> isLimit);
};

// The shape that all three passes need.
bool hasOneWayInAndBack(const llvm::Loop& loop);
inline bool isPlainLoop(const llvm::Loop& loop) {
  return loop.isInnermost() && hasOneWayInAndBack(loop);
}

std::size_t instructionsIn(const llvm::Loop& loop);

class Induction {
public:
  // The loop must have one way in, and one way back.
  explicit Induction(const llvm::Loop& loop) : loop_(loop) {}

  Term termOf(llvm::Value* value, int depth = 0);
  // The offsets from `root` that an operation takes and gives. If `root` plus each of those fits,
  // the operation does not overflow, even if what came before it may wrap.
  llvm::SmallVector<std::int64_t, 3> offsetsIn(llvm::WithOverflowInst& operation,
                                               llvm::Value* root);
  // `a - b`, if that is the same small constant in every iteration.
  std::optional<std::int64_t> difference(llvm::Value* a, llvm::Value* b);
  // For a load that is known to give a value from earlier in the iteration.
  void equate(llvm::Value* load, llvm::Value* value);
  // As `start + amount` or `start - amount`, if `end` is one of those.
  std::optional<BinaryOperation> stepBetween(llvm::Value* start, llvm::Value* end);
  // The same for a variable of the loop, from one iteration to the next.
  std::optional<BinaryOperation> stepOf(llvm::Value* variable, int depth = 0);

  std::optional<Linear> linearOf(llvm::Value* value, int depth = 0);
  bool isInvariant(llvm::Value* value);
  std::optional<std::int64_t> constantStepOf(llvm::Value* value);

  // `condition` is the branch's own, or a part of it that must hold for the loop to go on. Its left
  // side is taken for the counter.
  std::optional<LoopTest> testAt(llvm::BranchInst& branch, llvm::Value* condition) const;
  // All the comparisons that have held whenever the loop goes round again.
  [[nodiscard]] std::vector<LoopTest> tests(const llvm::DominatorTree& dominators) const;

  // Works a linear value out anew, with `counter` in place of its induction variable. With no
  // counter, it is the value in the first iteration.
  struct Recipe {
    llvm::function_ref<llvm::Value*(llvm::Value*)> take; // a value from before the loop
    llvm::function_ref<llvm::Value*(BinaryOperation)> compute;
    llvm::function_ref<llvm::Value*(llvm::Value*)> halve; // a tagged number
  };
  llvm::Value* valueAt(llvm::Value* value, llvm::Value* counter, const Recipe& recipe);

private:
  std::optional<Linear> combine(llvm::Value* value, BinaryOperation binary, int depth);

  const llvm::Loop& loop_;
  llvm::DenseMap<llvm::Value*, Term> terms_;
  llvm::DenseMap<llvm::Value*, std::optional<Linear>> linears_;
  std::map<std::pair<llvm::Value*, llvm::Value*>, llvm::Value*> values_;
};

} // namespace whilec::codegen
