#include "codegen/tuning/vectors/bounds.h"

#include "codegen/tuning/runtime_check.h"
#include "codegen/tuning/vectors/ranges.h"
#include "codegen/tuning/vectors/roles.h"

namespace whilec::codegen {
namespace {

class BoundFinder {
public:
  BoundFinder(VectorPlan& plan, bool hasAvx512)
      : plan_(plan), hasAvx512_(hasAvx512), ranges_(plan) {}

  std::optional<Bounds> find() && {
    // Additions come second, since they can use the bounds that factors and dividends have got.
    for (const bool wantsAdditions : {false, true})
      for (llvm::BasicBlock* block : plan_.blocks) {
        arm_ = plan_.everyIteration.contains(block) ? plan_.loop->getHeader() : block;
        for (llvm::Instruction& instruction : *block) {
          const std::optional<BinaryOperation> binary = BinaryOperation::of(&instruction);
          if (wantsAdditions == (binary && binary->op != Opcode::Mul)) read(instruction);
        }
      }
    for (const Carried& variable : plan_.carried)
      if (plan_.checkedSums.contains(variable.phi) &&
          ranges_.bitsOf(variable.next) <= bitsOfSlowAmount)
        bounds_.slowSums.push_back(variable.phi);
    return hasRoom_ ? std::optional(std::move(bounds_)) : std::nullopt;
  }

private:
  static constexpr unsigned fewestBits = 8;

  void read(llvm::Instruction& instruction) {
    if (isNarrowDivision(instruction)) {
      const bool isSigned = instruction.getOpcode() == llvm::Instruction::SDiv ||
                            instruction.getOpcode() == llvm::Instruction::SRem;
      if (!isSigned && ranges_.mayBeNegative(instruction.getOperand(0)))
        bounds_.unsignedDivisions.push_back(&instruction);
      return requireInput(instruction.getOperand(0), 32);
    }
    const std::optional<BinaryOperation> binary = BinaryOperation::of(&instruction);
    if (!binary || llvm::isa<llvm::ExtractValueInst>(instruction)) return;
    if (plan_.checkedSums.contains(&instruction)) requireOperands(*binary, bitsOfPart);
    else if (isChecked(instruction) && binary->op != Opcode::Mul && hasNarrowResult(instruction))
      require(ranges_.bitsOf(binary->right) < 64 ? binary->right : binary->left, 63);
    else if (isChecked(instruction)) requireOperands(*binary, 64);

    // A constant factor is better left to LLVM, which shifts and adds.
    const auto isNarrowFactor = [&](llvm::Value* factor) {
      return !llvm::isa<llvm::Constant>(factor) && factor->getType()->isIntegerTy(64) &&
             isNarrow(std::min(ranges_.bitsOf(factor), boundOn(factor)));
    };
    if (binary->op == Opcode::Mul && isNarrowFactor(binary->left) && isNarrowFactor(binary->right))
      bounds_.narrowProducts.insert(&instruction);
  }

  // Only a test of the result counts, since what the ranges say of it assumes no overflow.
  bool hasNarrowResult(llvm::Instruction& operation) const {
    return llvm::any_of(operation.users(),
                        [&](llvm::User* result) { return isNarrow(boundOn(result)); });
  }

  void require(llvm::Value* value, unsigned bits) {
    unsigned& known = required_.try_emplace({value, arm_}, 64).first->second;
    if (known <= bits || ranges_.bitsOf(value) <= bits) return;
    known = bits;
    const std::optional<BinaryOperation> binary = BinaryOperation::of(value);
    // A linear value costs nothing to test, since its first and last are enough.
    if (plan_.induction.constantStepOf(value)) return requireInput(value, bits);
    if (binary) return requireOperands(*binary, bits);
    namespace pm = llvm::PatternMatch;
    llvm::Value* dividend = nullptr;
    const llvm::APInt* divisor = nullptr;
    if (pm::match(value, pm::m_SDiv(pm::m_Value(dividend), pm::m_Power2(divisor))))
      return require(dividend, bits + divisor->logBase2());
    const llvm::SmallVector<llvm::Value*> choices = choicesOf(value, *plan_.loop);
    for (llvm::Value* choice : choices) require(choice, bits);
    if (choices.empty()) requireInput(value, bits);
  }

  void requireOperands(BinaryOperation binary, unsigned bits) {
    if (binary.op == Opcode::Mul) {
      for (const auto& [factor, other] :
           {std::pair(binary.left, binary.right), std::pair(binary.right, binary.left)})
        if (llvm::isa<llvm::ConstantInt>(factor) ||
            (hasAvx512_ && ranges_.bitsOf(factor) <= bits / 2 && !llvm::isa<llvm::Constant>(other)))
          return require(other, bits - std::min(bits, ranges_.bitsOf(factor)));
    }
    for (llvm::Value* operand : {binary.left, binary.right})
      // A factor is tested itself, or `(a * b + c) * d` would leave `a` with a quarter of the bits.
      if (binary.op == Opcode::Mul) requireInput(operand, bits / 2);
      else require(operand, std::max(bits, 1U) - 1);
  }

  void requireInput(llvm::Value* value, unsigned bits) {
    if (ranges_.bitsOf(value) <= bits) return;
    hasRoom_ &= bits >= fewestBits && !llvm::isa<llvm::Constant>(value);
    const auto [entry, isNew] = bounds_.inputs.insert({value, {bits}});
    Bound& bound = entry->second;
    bound.bits = std::min(bound.bits, bits);
    if (!isNew && coversArm(bound)) return;
    bound.arms.push_back(arm_);
    if (everyIterationTakesOneOf(plan_, bound.arms)) bound.arms.clear();
  }

  [[nodiscard]] bool coversArm(const Bound& bound) const {
    return bound.arms.empty() || llvm::is_contained(bound.arms, arm_);
  }

  // What it is tested against so far, in the lanes that take the arm in hand.
  [[nodiscard]] unsigned boundOn(llvm::Value* value) const {
    const Bound bound = bounds_.inputs.lookup(value);
    return coversArm(bound) ? bound.bits : 64;
  }

  VectorPlan& plan_;
  bool hasAvx512_;
  BodyRanges ranges_;
  llvm::BasicBlock* arm_ = nullptr; // of the operation in hand; the header, if it is in none
  llvm::DenseMap<std::pair<llvm::Value*, llvm::BasicBlock*>, unsigned> required_;
  Bounds bounds_;
  bool hasRoom_ = true;
};

} // namespace

std::optional<Bounds> boundsFor(VectorPlan& plan, bool hasAvx512) {
  return BoundFinder(plan, hasAvx512).find();
}

bool isNarrowDivision(const llvm::Instruction& instruction) {
  return instruction.isIntDivRem() && instruction.getType()->isIntegerTy(64) &&
         !llvm::cast<llvm::ConstantInt>(instruction.getOperand(1))->getValue().isPowerOf2();
}

} // namespace whilec::codegen
