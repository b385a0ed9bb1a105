#include "codegen/tuning/magnitudes.h"

#include <llvm/Analysis/ValueTracking.h>

#include "codegen/tuning/frozen.h"

namespace whilec::codegen {

Magnitudes::Magnitudes(const llvm::Loop& loop, llvm::IRBuilder<>& builder, llvm::Value* counter,
                       llvm::Value* first, llvm::Value* end)
    : isTooLarge(builder.getFalse()), loop_(loop), builder_(builder) {
  first = frozen(builder_, first);
  end = frozen(builder_, end);
  if (llvm::isa<llvm::PHINode>(counter)) {
    llvm::Value* most = absolute(first);
    known_[{counter, nullptr}] = {larger(most, absolute(end))};
  }
  // What stands before the loop's test runs once more than its body.
  iterations = checked(Opcode::Add, absolute(checked(Opcode::Sub, end, first)),
                       llvm::ConstantInt::get(first->getType(), 1));
  counted_[loop.getHeader()] = {&loop, counter, iterations};
}

void Magnitudes::addInnerLoop(const llvm::Loop& loop, const LoopTest& test, llvm::Value* step) {
  auto& counter = llvm::cast<llvm::PHINode>(*test.counter);
  const std::optional<Magnitude> first =
      of(counter.getIncomingValueForBlock(loop.getLoopPreheader()), nullptr);
  const std::optional<Magnitude> limit = of(test.limit, nullptr);
  if (!first || !limit) return;
  llvm::Value* end = checked(Opcode::Add, limit->most, absolute(step));
  known_[{&counter, nullptr}] = {larger(first->most, end)};
  llvm::Value* distance = checked(Opcode::Add, first->most, end);
  counted_[loop.getHeader()] = {
      &loop, &counter, checked(Opcode::Add, distance, llvm::ConstantInt::get(step->getType(), 1))};
}

// A value has no bound while it is being worked out, so two variables cannot bound each other.
std::optional<Magnitudes::Magnitude> Magnitudes::of(llvm::Value* value, llvm::PHINode* inHand) {
  if (value->getType() != iterations->getType()) return std::nullopt;
  if (value == inHand) return {{llvm::ConstantInt::get(value->getType(), 0), true}};
  if (const auto [entry, isNew] = known_.try_emplace({value, inHand}); !isNew) return entry->second;
  const std::optional<Magnitude> found = workOut(value, inHand);
  return known_[{value, inHand}] = found;
}

std::optional<Magnitudes::Magnitude> Magnitudes::workOut(llvm::Value* value,
                                                         llvm::PHINode* inHand) {
  // The loop might never use it, so it may be poison: see frozen.h.
  if (loop_.isLoopInvariant(value)) return {{absolute(frozen(builder_, value))}};
  auto& instruction = llvm::cast<llvm::Instruction>(*value);
  auto* phi = llvm::dyn_cast<llvm::PHINode>(value);
  // What an iteration has not worked out itself may come from any earlier value of the variable.
  if (inHand != nullptr && (!counted_.at(inHand->getParent()).loop->contains(&instruction) ||
                            (phi != nullptr && phi->getParent() == inHand->getParent())))
    return of(value, nullptr);
  if (phi != nullptr && counted_.contains(phi->getParent())) return ofVariable(phi, inHand);

  if (const std::optional<BinaryOperation> binary = BinaryOperation::of(value)) {
    const std::optional<Magnitude> a = of(binary->left, inHand);
    const std::optional<Magnitude> b = a ? of(binary->right, inHand) : std::nullopt;
    const bool multiplies = binary->op == Opcode::Mul;
    if (!b || (multiplies ? a->isAdded || b->isAdded : a->isAdded && b->isAdded))
      return std::nullopt;
    return {{checked(multiplies ? Opcode::Mul : Opcode::Add, a->most, b->most),
             a->isAdded || b->isAdded}};
  }
  if (instruction.getOpcode() == llvm::Instruction::SDiv)
    return of(instruction.getOperand(0), inHand);
  if (phi != nullptr || llvm::isa<llvm::SelectInst>(value)) {
    Magnitude all = {llvm::ConstantInt::get(value->getType(), 0)};
    for (llvm::Value* choice : llvm::drop_begin(instruction.operands(), phi != nullptr ? 0 : 1)) {
      const std::optional<Magnitude> one = of(choice, inHand);
      if (!one) return std::nullopt;
      all = {larger(all.most, one->most), all.isAdded || one->isAdded};
    }
    return all;
  }
  const llvm::APInt most =
      llvm::computeConstantRangeIncludingKnownBits(value, true, {instruction.getDataLayout()})
          .abs()
          .getUnsignedMax();
  if (!most.isIntN(31)) return std::nullopt;
  return {{builder_.getInt(most)}};
}

// A variable in hand is one of a loop further out, and this one may start from it.
std::optional<Magnitudes::Magnitude> Magnitudes::ofVariable(llvm::PHINode* variable,
                                                            llvm::PHINode* inHand) {
  const Counted& own = counted_.at(variable->getParent());
  if (variable == own.counter) return of(variable, nullptr);
  const std::optional<Magnitude> next =
      of(variable->getIncomingValueForBlock(own.loop->getLoopLatch()), variable);
  const std::optional<Magnitude> first =
      of(variable->getIncomingValueForBlock(own.loop->getLoopPreheader()), inHand);
  if (!next || !first) return std::nullopt;
  if (!next->isAdded) return {{larger(first->most, next->most), first->isAdded}};
  llvm::Value* growth = checked(Opcode::Mul, own.iterations, next->most);
  return {{checked(Opcode::Add, first->most, growth), first->isAdded}};
}

// The smallest number has none.
llvm::Value* Magnitudes::absolute(llvm::Value* value) {
  llvm::Value* result =
      builder_.CreateBinaryIntrinsic(llvm::Intrinsic::abs, value, builder_.getFalse());
  isTooLarge = builder_.CreateOr(isTooLarge, builder_.CreateIsNeg(result));
  return result;
}

llvm::Value* Magnitudes::larger(llvm::Value* a, llvm::Value* b) {
  return builder_.CreateBinaryIntrinsic(llvm::Intrinsic::smax, a, b);
}

llvm::Value* Magnitudes::checked(Opcode op, llvm::Value* a, llvm::Value* b) {
  const auto [result, overflowed] = withOverflow(builder_, op, a, b);
  isTooLarge = builder_.CreateOr(isTooLarge, overflowed);
  return result;
}

} // namespace whilec::codegen
