// Tests a run of steps once, where a step adds a constant to a number or multiplies it by one.
//
// In `3 * n + 1`, the product fits if n is from -2^63 / 3 to 2^63 / 3, and the sum if n is in an
// interval that is nearly the same. One test of n against what the two have in common replaces both
// checks. Only if it fails does the run-time support go through a table of the intervals, to find
// the first step that overflows. `n * n + 1` is no such run, since `n * n` is not a step.
//
// Why that is sound:
//
// - Each step takes the result of the one before, so its own is scale · base + shift, where `base`
//   is what the run started from. The scale is positive, so the bases for which that fits are
//   exactly an interval. It is worked out in 128 bits, from a scale of 32 and a shift of 62.
// - Every step runs if the first does, and failing early cannot be seen from outside: between them
//   there is no branch, no call and no other check.
// - With --int=big, a failed check is no error, but leaves a loop's copy for small numbers. The
//   original then makes the first step and all the others, which is right for any base.
// - The first step comes before the test, so it makes no promise. The others come after it.
#include <llvm/ADT/PostOrderIterator.h>
#include <llvm/IR/IRBuilder.h>

#include "codegen/ir/runtime_calls.h"
#include "codegen/tuning/passes.h"
#include "codegen/tuning/runtime_check.h"

namespace whilec::codegen {
namespace {

struct Step {
  Check check;
  llvm::ConstantRange safeBases;
};

class Run {
public:
  // False if the check is not for a step that continues the run.
  bool add(Check check) {
    llvm::WithOverflowInst* operation = check.operation();
    if (operation == nullptr || !operation->getLHS()->getType()->isIntegerTy(64) ||
        (check.isFatal() && reportOf(check) == nullptr) ||
        (!steps_.empty() && check.isFatal() != steps_[0].check.isFatal()))
      return false;
    llvm::Value* operand = operation->getLHS();
    auto* constant = llvm::dyn_cast<llvm::ConstantInt>(operation->getRHS());
    if (constant == nullptr && operation->isCommutative()) {
      constant = llvm::dyn_cast<llvm::ConstantInt>(operand);
      operand = operation->getRHS();
    }
    if (constant == nullptr || operation->getParent() != check.branch->getParent() ||
        !continuesWith(operand))
      return false;

    const llvm::APInt amount = constant->getValue().sext(wide);
    const bool multiplies = operation->getBinaryOp() == llvm::Instruction::Mul;
    const llvm::APInt scale = multiplies ? scale_ * amount : scale_;
    const bool subtracts = operation->getBinaryOp() == llvm::Instruction::Sub;
    const llvm::APInt added = subtracts ? -amount : amount;
    const llvm::APInt shift = multiplies ? shift_ * amount : shift_ + added;
    if (!scale.isStrictlyPositive() || !scale.isSignedIntN(32) || !shift.isSignedIntN(62))
      return false;
    scale_ = scale;
    shift_ = shift;
    if (steps_.empty()) base_ = operand;
    steps_.push_back({check, safeBases()});
    return true;
  }

  bool merge() {
    if (steps_.size() < 2) return false;
    llvm::ConstantRange safe = llvm::ConstantRange::getFull(64);
    for (const Step& step : steps_)
      safe = safe.intersectWith(step.safeBases, llvm::ConstantRange::Signed);
    if (safe.isFullSet()) return false;

    const Check first = steps_[0].check;
    if (first.isFatal()) reportFromTable(first);

    llvm::IRBuilder<> builder(first.operation());
    const bool isOneSum = scale_.isOne() && safe == safeBases();
    llvm::Value* fails = nullptr;
    llvm::Value* last = nullptr;
    if (isOneSum) { // the processor's flag comes free with the addition
      llvm::Value* both = builder.CreateBinaryIntrinsic(llvm::Intrinsic::sadd_with_overflow, base_,
                                                        builder.getInt(shift_.trunc(64)));
      last = builder.CreateExtractValue(both, 0, "sum");
      fails = builder.CreateExtractValue(both, 1, "overflowed");
    } else {
      fails =
          builder.CreateICmpUGE(builder.CreateSub(base_, builder.getInt(safe.getLower())),
                                builder.getInt(safe.getUpper() - safe.getLower()), "overflowed");
    }

    llvm::Instruction* result = nullptr;
    for (const Step& step : steps_) {
      result = makePlain(*step.check.operation());
      result->setHasNoSignedWrap(&step != &steps_.front());
      step.check.remove();
    }
    if (last != nullptr) result->replaceAllUsesWith(last);
    first.branch->setCondition(fails);
    return true;
  }

private:
  static constexpr unsigned wide = 128;

  [[nodiscard]] bool continuesWith(llvm::Value* operand) const {
    namespace pm = llvm::PatternMatch;
    return steps_.empty() ||
           pm::match(operand,
                     pm::m_ExtractValue<0>(pm::m_Specific(steps_.back().check.operation())));
  }

  // Those for which scale · base + shift fits. They include 0, so the range is never empty.
  [[nodiscard]] llvm::ConstantRange safeBases() const {
    using llvm::APInt;
    namespace ops = llvm::APIntOps;
    const APInt min = APInt::getSignedMinValue(64).sext(wide);
    const APInt max = APInt::getSignedMaxValue(64).sext(wide);
    const APInt low = ops::smax(min, ops::RoundingSDiv(min - shift_, scale_, APInt::Rounding::UP));
    const APInt high =
        ops::smin(max, ops::RoundingSDiv(max - shift_, scale_, APInt::Rounding::DOWN));
    return llvm::ConstantRange::getNonEmpty(low.trunc(64), high.trunc(64) + 1);
  }

  // The call to while_overflow, if that is all that the failure does. Its arguments are the
  // operator and its place.
  static llvm::CallInst* reportOf(Check check) {
    auto* call = llvm::dyn_cast<llvm::CallInst>(check.failure()->getFirstNonPHIIt());
    const bool reportsOverflow =
        call != nullptr &&
        call->getCalledOperand()->getName() == nameOf(RuntimeFunction::Overflow) &&
        llvm::all_of(call->args(), llvm::IsaPred<llvm::Constant>);
    return reportsOverflow ? call : nullptr;
  }

  // In a block of its own, since a loop shares the old one with its copy.
  void reportFromTable(Check first) const {
    llvm::BasicBlock* block = first.branch->getParent();
    auto* failure = llvm::BasicBlock::Create(block->getContext(), "error.overflow.in.steps",
                                             block->getParent());
    llvm::IRBuilder<> builder(failure);
    builder.SetCurrentDebugLocation(reportOf(first)->getDebugLoc());
    builder.CreateCall(declareRuntime(*block->getModule(), RuntimeFunction::OverflowInSteps),
                       {base_, table()});
    builder.CreateUnreachable();
    first.failure()->removePredecessor(block);
    first.branch->setSuccessor(0, failure);
  }

  // Of `struct Step`, as the run-time support has it.
  [[nodiscard]] llvm::Constant* table() const {
    llvm::Module& module = *steps_[0].check.branch->getModule();
    std::vector<llvm::Constant*> rows;
    for (const auto& [check, safe] : steps_) {
      std::vector<llvm::Constant*> fields = {
          llvm::ConstantInt::get(module.getContext(), safe.getSignedMin()),
          llvm::ConstantInt::get(module.getContext(), safe.getSignedMax())};
      for (llvm::Value* argument : reportOf(check)->args())
        fields.push_back(llvm::cast<llvm::Constant>(argument));
      rows.push_back(llvm::ConstantStruct::getAnon(fields));
    }
    llvm::Constant* array =
        llvm::ConstantArray::get(llvm::ArrayType::get(rows[0]->getType(), rows.size()), rows);
    return new llvm::GlobalVariable(module, array->getType(), true,
                                    llvm::GlobalValue::PrivateLinkage, array, "steps");
  }

  llvm::Value* base_ = nullptr;
  llvm::APInt scale_{wide, 1};
  llvm::APInt shift_{wide, 0};
  std::vector<Step> steps_;
};

bool isSilent(const llvm::BasicBlock& block) {
  return block.getSinglePredecessor() != nullptr &&
         llvm::all_of(block, [](const llvm::Instruction& instruction) {
           return !llvm::isa<llvm::CallInst>(instruction) ||
                  llvm::isa<llvm::IntrinsicInst>(instruction);
         });
}

} // namespace

bool mergeSteps(llvm::Function& function, llvm::FunctionAnalysisManager& /*analyses*/) {
  bool changed = false;
  // In this order a run is met at its start, and no block is met that cannot be reached.
  for (llvm::BasicBlock* block : llvm::ReversePostOrderTraversal<llvm::Function*>(&function)) {
    Run run;
    std::optional<Check> check = Check::at(*block);
    while (check && run.add(*check) && isSilent(*check->success()))
      check = Check::at(*check->success());
    changed |= run.merge();
  }
  return changed;
}

} // namespace whilec::codegen
