#include "codegen/tuning/vectors/ranges.h"

#include <llvm/Analysis/ValueTracking.h>

#include "codegen/tuning/vectors/bounds.h"
#include "codegen/tuning/vectors/roles.h"

namespace whilec::codegen {

llvm::ConstantRange BodyRanges::rangeOf(llvm::Value* value) {
  if (const auto known = ranges_.find(value); known != ranges_.end()) return known->second;
  llvm::ConstantRange range = rangeByItself(value);
  const auto narrowTo = [&](const llvm::ConstantRange& other) {
    range = range.intersectWith(other, llvm::ConstantRange::Signed);
  };
  if (!plan_.loop->isLoopInvariant(value)) {
    if (const std::optional<BinaryOperation> binary = BinaryOperation::of(value))
      narrowTo(rangeOf(binary->left).binaryOp(binary->op, rangeOf(binary->right)));
    else if (auto* other = llvm::dyn_cast<llvm::BinaryOperator>(value))
      narrowTo(rangeOfLeft(*other).binaryOp(other->getOpcode(), rangeOf(other->getOperand(1))));
    const llvm::SmallVector<llvm::Value*> choices = choicesOf(value, *plan_.loop);
    llvm::ConstantRange any = llvm::ConstantRange::getEmpty(range.getBitWidth());
    for (llvm::Value* choice : choices)
      any = any.unionWith(rangeOf(choice), llvm::ConstantRange::Signed);
    if (!choices.empty()) narrowTo(any);
  }
  return ranges_.try_emplace(value, range).first->second;
}

// A lane cuts a dividend down to 32 bits, and the round counts only if that loses nothing.
llvm::ConstantRange BodyRanges::rangeOfLeft(llvm::BinaryOperator& operation) {
  llvm::ConstantRange range = rangeOf(operation.getOperand(0));
  if (!isNarrowDivision(operation)) return range;
  return range.intersectWith(llvm::ConstantRange::getFull(32).signExtend(64),
                             llvm::ConstantRange::Signed);
}

llvm::ConstantRange BodyRanges::rangeByItself(llvm::Value* value) const {
  const unsigned width = value->getType()->getIntegerBitWidth();
  // In a body a sum starts from 0, so what LLVM knows of its true value does not hold.
  if (plan_.checkedSums.contains(value))
    return std::ranges::count(plan_.carried, value, &Carried::phi) > 0
               ? llvm::ConstantRange(llvm::APInt::getZero(width))
               : llvm::ConstantRange::getFull(width);
  // A range that holds both -1 and 0 fixes no bit, so to count the sign bits is not enough.
  const unsigned bits =
      llvm::ComputeMaxSignificantBits(value, plan_.loop->getHeader()->getDataLayout());
  return llvm::ConstantRange::getFull(bits).sextOrTrunc(width).intersectWith(
      llvm::computeConstantRange(value, true), llvm::ConstantRange::Signed);
}

} // namespace whilec::codegen
