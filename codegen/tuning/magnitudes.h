// In a loop that loads nothing, a few numbers from before it bound all its values. For
//
//     for c := b upto n do if a * a + c * c == k then count += 1
//
// c is at most C, the larger of its two ends, and so the sum is at most |a| * |a| + C * C. The
// count is at most what it starts with, and 1 for each iteration. These magnitudes are worked out
// before the loop, with checks. If none of them overflows, nor can any operation in the loop. The
// rules:
//
//   an invariant      Its absolute value.
//   a + b, a - b      The sum of the two magnitudes, and for a * b their product.
//   a / constant      That of a.
//   after an `if`     The largest of those from its arms.
//   a variable        If an iteration adds at most d to its magnitude: its first, and d for each
//                     iteration. If its next value does not depend on it: the larger of the two.
//   an inner counter  The larger of its first value, and its limit and one step. Its loop makes at
//                     most as many iterations as those two together.
//   anything else     What LLVM can tell from the instruction alone, as for a % constant, if that
//                     is small.
//
// So one test can serve a whole nest of loops. To the outer loop, what an inner one adds to a
// variable in all its iterations is just one more d.
#pragma once

#include <map>

#include <llvm/Analysis/LoopInfo.h>
#include <llvm/IR/IRBuilder.h>

#include "codegen/tuning/induction.h"

namespace whilec::codegen {

class Magnitudes {
public:
  // The counter stays from `first` to `end`, and moves in each iteration. The code goes where the
  // builder is.
  Magnitudes(const llvm::Loop& loop, llvm::IRBuilder<>& builder, llvm::Value* counter,
             llvm::Value* first, llvm::Value* end);

  // Its counter must move towards its limit by that constant. Add a loop before those inside it.
  void addInnerLoop(const llvm::Loop& loop, const LoopTest& test, llvm::Value* step);

  // False if the rules give it no bound.
  bool bound(llvm::WithOverflowInst& operation) {
    return operation.getLHS()->getType() == iterations->getType() && workOut(&operation, nullptr);
  }

  // A counter such as `2 * i + k` keeps to its steps only while none of its parts overflows.
  bool boundCounter() { return of(counted_.at(loop_.getHeader()).counter, nullptr).has_value(); }

  llvm::Value* isTooLarge = nullptr; // true at run time if one of the magnitudes overflows
  llvm::Value* iterations = nullptr; // of the outermost loop, at most

private:
  struct Counted {
    const llvm::Loop* loop;
    llvm::Value* counter;
    llvm::Value* iterations; // at most, each time that it is entered
  };

  // `most`, and the magnitude that the variable in hand has as an iteration starts, if `isAdded`.
  struct Magnitude {
    llvm::Value* most;
    bool isAdded = false;
  };

  std::optional<Magnitude> of(llvm::Value* value, llvm::PHINode* inHand);
  std::optional<Magnitude> workOut(llvm::Value* value, llvm::PHINode* inHand);
  std::optional<Magnitude> ofVariable(llvm::PHINode* variable, llvm::PHINode* inHand);
  llvm::Value* absolute(llvm::Value* value);
  llvm::Value* larger(llvm::Value* a, llvm::Value* b);
  llvm::Value* checked(Opcode op, llvm::Value* a, llvm::Value* b);

  const llvm::Loop& loop_;
  llvm::IRBuilder<>& builder_;
  std::map<const llvm::BasicBlock*, Counted> counted_; // by their headers
  std::map<std::pair<llvm::Value*, llvm::PHINode*>, std::optional<Magnitude>> known_;
};

} // namespace whilec::codegen
