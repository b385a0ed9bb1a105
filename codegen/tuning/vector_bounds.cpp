#include "codegen/tuning/vector_bounds.h"

#include <llvm/Analysis/ValueTracking.h>

#include "codegen/tuning/runtime_check.h"

namespace whilec::codegen {
namespace {

class BoundFinder {
public:
  explicit BoundFinder(VectorPlan& plan) : plan_(plan) {}

  std::optional<Bounds> find() && {
    for (llvm::BasicBlock* block : plan_.blocks) {
      arm_ = plan_.everyIteration.contains(block) ? nullptr : block;
      for (llvm::Instruction& instruction : *block)
        if (isNarrowDivision(instruction)) requireInput(instruction.getOperand(0), 32);
        else if (const std::optional<BinaryOperation> binary = BinaryOperation::of(&instruction);
                 binary && plan_.checkedSums.contains(&instruction))
          requireOperands(*binary, bitsOfPart);
        else if (isChecked(instruction)) requireOperands(*binary, 64);
    }
    return hasRoom_ ? std::optional(std::move(bounds_)) : std::nullopt;
  }

private:
  static constexpr unsigned fewestBits = 8;

  void require(llvm::Value* value, unsigned bits) {
    unsigned& known = required_.try_emplace({value, arm_}, 64).first->second;
    if (known <= bits || isKnownToFit(value, bits)) return;
    known = bits;
    const std::optional<BinaryOperation> binary = BinaryOperation::of(value);
    // A linear value costs nothing to test, since its first and last are enough.
    if (plan_.induction.constantStepOf(value)) return requireInput(value, bits);
    if (binary) return requireOperands(*binary, bits);
    const llvm::SmallVector<llvm::Value*> choices = choicesOf(value, *plan_.loop);
    for (llvm::Value* choice : choices) require(choice, bits);
    // A sum starts from 0 in each body.
    if (choices.empty() && !plan_.checkedSums.contains(value)) requireInput(value, bits);
  }

  void requireOperands(BinaryOperation binary, unsigned bits) {
    if (llvm::isa<llvm::ConstantInt>(binary.left)) std::swap(binary.left, binary.right);
    const auto* constant = llvm::dyn_cast<llvm::ConstantInt>(binary.right);
    if (binary.op == Opcode::Mul && constant != nullptr)
      return require(binary.left, bits - std::min(bits, constant->getValue().getSignificantBits()));
    for (llvm::Value* operand : {binary.left, binary.right})
      // A factor is tested itself, or `(a * b + c) * d` would leave `a` with a quarter of the bits.
      if (binary.op == Opcode::Mul) requireInput(operand, bits / 2);
      else require(operand, std::max(bits, 1U) - 1);
  }

  void requireInput(llvm::Value* value, unsigned bits) {
    if (isKnownToFit(value, bits)) return;
    hasRoom_ &= bits >= fewestBits && !llvm::isa<llvm::Constant>(value);
    const Input input = {value, bounds_.count({value, nullptr}) > 0 ? nullptr : arm_};
    unsigned& bound = bounds_.insert({input, bits}).first->second;
    bound = std::min(bound, bits);
  }

  // The ranges reach LLVM as notes on loads and operations.
  bool isKnownToFit(llvm::Value* value, unsigned bits) const {
    // A range that holds both -1 and 0 fixes no bit, so known bits are not enough.
    return value->getType()->isIntegerTy() &&
           (llvm::computeConstantRange(value, true).getMinSignedBits() <= bits ||
            llvm::ComputeMaxSignificantBits(value, plan_.loop->getHeader()->getDataLayout()) <=
                bits);
  }

  VectorPlan& plan_;
  llvm::BasicBlock* arm_ = nullptr; // of the operation in hand
  llvm::DenseMap<Input, unsigned> required_;
  Bounds bounds_;
  bool hasRoom_ = true;
};

} // namespace

std::optional<Bounds> boundsFor(VectorPlan& plan) { return BoundFinder(plan).find(); }

bool isNarrowProduct(llvm::Instruction& instruction) {
  return isChecked(instruction) && BinaryOperation::of(&instruction)->op == Opcode::Mul &&
         llvm::none_of(instruction.operands(), llvm::IsaPred<llvm::ConstantInt>);
}

bool isNarrowDivision(const llvm::Instruction& instruction) {
  return instruction.isIntDivRem() && instruction.getType()->isIntegerTy(64) &&
         !llvm::cast<llvm::ConstantInt>(instruction.getOperand(1))->getValue().isPowerOf2();
}

} // namespace whilec::codegen
