// `while n > 0 do { r += m; n -= 1 }` comes to `r += n * m; n := 0`. A C compiler sees that, but a
// check in the loop hides it. So the answer is worked out before the loop, which then finds nothing
// left to do. If any check might fail, nothing is changed, and the loop runs as it is.
//
// Why no failure is missed. one_pass.h has shown that each check is of one of two kinds:
//
// - It is the same in every iteration. It is made once, in the loop's own order, and only after the
//   loop's test has held if it stands after that.
// - It guards an addition to a cell, whose result lies between the cell's values before and after
//   that iteration. A cell moves by the same amount each time, so all those results lie between its
//   first value and its last. The last is worked out with checks.
#include <llvm/IR/MDBuilder.h>

#include "codegen/ir/numbers.h"
#include "codegen/tuning/one_pass.h"
#include "codegen/tuning/passes.h"
#include "codegen/tuning/runtime_check.h"

namespace whilec::codegen {
namespace {

// Follows the first pass, so that nothing is done before the checks on which it relies.
class Solution {
public:
  Solution(const llvm::Loop& loop, const OnePass& pass)
      : pass_(pass), before_(loop.getLoopPreheader()),
        rest_(before_->splitBasicBlock(before_->getTerminator(), "loop.rest")), builder_(before_) {
    before_->getTerminator()->eraseFromParent();
    builder_.SetCurrentDebugLocation(pass.test->getDebugLoc());
  }

  void emit() {
    for (llvm::Instruction* instruction : pass_.path) follow(*instruction);
    for (const Cell& cell : pass_.cells) {
      if (!cell.step) continue;
      llvm::Value* last = lastValues_.lookup(&cell);
      if (last == nullptr) last = lastValue(cell, false);
      if (cell.store != nullptr) {
        builder_.CreateStore(last, first(llvm::getLoadStorePointerOperand(cell.start)))
            ->copyMetadata(*cell.store);
        continue;
      }
      llvm::PHINode* entering = llvm::PHINode::Create(last->getType(), 2, "", rest_->begin());
      for (llvm::BasicBlock* unsolved : llvm::predecessors(rest_))
        entering->addIncoming(first(cell.start), unsolved);
      entering->addIncoming(last, builder_.GetInsertBlock());
      llvm::cast<llvm::PHINode>(cell.start)->setIncomingValueForBlock(rest_, entering);
    }
    builder_.CreateBr(rest_);
  }

private:
  void follow(llvm::Instruction& instruction) {
    if (auto* phi = llvm::dyn_cast<llvm::PHINode>(&instruction)) {
      firstValues_[phi] = phi->getIncomingValueForBlock(rest_);
    } else if (llvm::Value* stored = pass_.loaded.lookup(&instruction)) {
      llvm::Value* value = first(stored);
      firstValues_[&instruction] = value;
    } else if (&instruction == pass_.test) {
      countPasses();
    } else if (instruction.isTerminator()) {
      const std::optional<Check> check = Check::at(*instruction.getParent());
      if (check && !pass_.varies(check->fails())) giveUpIf(first(check->fails()));
      else if (const Cell* cell = check ? pass_.cellOf(check->operation()) : nullptr;
               cell != nullptr && !lastValues_.contains(cell))
        lastValues_[cell] = lastValue(*cell, true);
    } else if (llvm::isa<llvm::LoadInst>(instruction) ||
               (!llvm::isa<llvm::StoreInst>(instruction) && !pass_.varies(&instruction))) {
      llvm::Instruction* copy = builder_.Insert(instruction.clone(), instruction.getName());
      for (llvm::Use& operand : copy->operands()) operand.set(first(operand));
      firstValues_[&instruction] = copy;
    }
  }

  void countPasses() {
    llvm::Value* start = first(pass_.counter->start);
    llvm::Value* last = first(pass_.limit);
    if (pass_.passesLimit)
      last = checked(BinaryOp::Add, last,
                     llvm::ConstantInt::getSigned(last->getType(), pass_.countsUp ? 1 : -1));
    lastValues_[pass_.counter] = last;
    passes_ = pass_.countsUp ? checked(BinaryOp::Subtract, last, start)
                             : checked(BinaryOp::Subtract, start, last);

    // The body may count on the test having held, unless all that it does is count.
    const bool onlyCounts = std::all_of(
        std::ranges::find(pass_.path, pass_.test), pass_.path.end(), [&](llvm::Instruction* step) {
          return (pass_.varies(step) && !llvm::isa<llvm::LoadInst>(step)) ||
                 (step->isTerminator() && step->getNumSuccessors() == 1);
        });
    llvm::Value* zero = llvm::Constant::getNullValue(passes_->getType());
    if (onlyCounts) giveUpIf(builder_.CreateICmpSLT(passes_, zero));
    else giveUpIf(builder_.CreateICmpSLE(passes_, zero), false);
  }

  llvm::Value* lastValue(const Cell& cell, bool isChecked) {
    const auto [op, start, amount] = *cell.step;
    if (isChecked)
      return checked(op, first(cell.start), checked(BinaryOp::Multiply, passes_, first(amount)));
    llvm::Value* total = builder_.CreateMul(passes_, first(amount));
    return op == BinaryOp::Add ? builder_.CreateAdd(first(cell.start), total)
                               : builder_.CreateSub(first(cell.start), total);
  }

  llvm::Value* checked(BinaryOp op, llvm::Value* left, llvm::Value* right) {
    const auto [result, overflowed] = withOverflow(builder_, op, left, right);
    giveUpIf(overflowed);
    return result;
  }

  void giveUpIf(llvm::Value* reason, bool isRare = true) {
    auto* next =
        llvm::BasicBlock::Create(rest_->getContext(), "loop.solve", rest_->getParent(), rest_);
    builder_.CreateCondBr(
        reason, rest_, next,
        isRare ? llvm::MDBuilder(rest_->getContext()).createUnlikelyBranchWeights() : nullptr);
    builder_.SetInsertPoint(next);
  }

  // What it is in the first pass.
  llvm::Value* first(llvm::Value* value) const {
    llvm::Value* copy = firstValues_.lookup(value);
    return copy != nullptr ? copy : value;
  }

  const OnePass& pass_;
  llvm::BasicBlock* before_;
  llvm::BasicBlock* rest_; // goes on into the loop
  llvm::IRBuilder<> builder_;
  llvm::Value* passes_ = nullptr;
  llvm::DenseMap<llvm::Value*, llvm::Value*> firstValues_;
  llvm::DenseMap<const Cell*, llvm::Value*> lastValues_;
};

} // namespace

bool solveLoops(llvm::Function& function, llvm::FunctionAnalysisManager& analyses) {
  bool changed = false;
  for (const llvm::Loop* loop :
       analyses.getResult<llvm::LoopAnalysis>(function).getLoopsInPreorder()) {
    OnePass pass(*loop);
    if (!loop->isInnermost() || !loop->isLoopSimplifyForm() || !pass.analyse()) continue;
    Solution(*loop, pass).emit();
    llvm::MDBuilder weights(function.getContext());
    pass.test->setMetadata(llvm::LLVMContext::MD_prof, loop->contains(pass.test->getSuccessor(0))
                                                           ? weights.createUnlikelyBranchWeights()
                                                           : weights.createLikelyBranchWeights());
    changed = true;
  }
  return changed;
}

} // namespace whilec::codegen
