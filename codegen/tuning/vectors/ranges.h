// The range of each value of a loop's body, as a lane works it out. What is known to be small
// needs no test.
//
// The range analysis leaves its results in the IR as notes on loads, and LLVM does not carry those
// through arithmetic. This does: with a[] and b[] in -1000..1000, `a[i] - b[i]` has 12 bits.
#pragma once

#include <llvm/IR/ConstantRange.h>

#include "codegen/tuning/vectors/plan.h"

namespace whilec::codegen {

class BodyRanges {
public:
  explicit BodyRanges(const VectorPlan& plan) : plan_(plan) {}

  // In how many bits it surely fits, with its sign.
  unsigned bitsOf(llvm::Value* value) { return rangeOf(value).getMinSignedBits(); }
  bool mayBeNegative(llvm::Value* value) { return !rangeOf(value).isAllNonNegative(); }

private:
  llvm::ConstantRange rangeOf(llvm::Value* value);
  llvm::ConstantRange rangeOfLeft(llvm::BinaryOperator& operation);
  [[nodiscard]] llvm::ConstantRange rangeByItself(llvm::Value* value) const;

  const VectorPlan& plan_;
  llvm::DenseMap<llvm::Value*, llvm::ConstantRange> ranges_;
};

} // namespace whilec::codegen
