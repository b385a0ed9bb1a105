// `while n > 0 do { r += m; n -= 1 }` comes to `r += n * m; n := 0`. A C compiler sees that, but a
// check in the loop hides it. So the answer is worked out before the loop, which then finds nothing
// left to do. If any check might fail, nothing is changed, and the loop runs as it is.
//
// Why no failure is missed. iteration.h has shown that each check is of one of two kinds:
//
// - It is the same in every iteration. It is made once, in the loop's own order, and only after the
//   loop's test has held if it stands after that.
// - It guards an addition to a cell, whose result lies between the cell's values before and after
//   that iteration. A cell moves by the same amount each time, so all those results lie between its
//   first value and its last. The last is worked out with checks.
//
// A loop of no iterations never uses a step, so that is frozen (frozen.h), and so is each test.
#include <llvm/IR/MDBuilder.h>

#include "codegen/ir/overflow.h"
#include "codegen/tuning/frozen.h"
#include "codegen/tuning/iteration.h"
#include "codegen/tuning/passes.h"
#include "codegen/tuning/runtime_check.h"

namespace whilec::codegen {
namespace {

// Follows the first iteration, so that nothing is done before the checks on which it relies.
class Solution {
public:
  Solution(const llvm::Loop& loop, const Iteration& iteration)
      : iteration_(iteration), before_(loop.getLoopPreheader()),
        rest_(before_->splitBasicBlock(before_->getTerminator(), "loop.rest")), builder_(before_) {
    before_->getTerminator()->eraseFromParent();
    builder_.SetCurrentDebugLocation(iteration.test.branch->getDebugLoc());
  }

  void emit() {
    for (llvm::Instruction* instruction : iteration_.path) follow(*instruction);
    for (const Cell& cell : iteration_.cells) {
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
    } else if (llvm::Value* stored = iteration_.loaded.lookup(&instruction)) {
      llvm::Value* value = first(stored);
      firstValues_[&instruction] = value;
    } else if (&instruction == iteration_.test.branch) {
      countIterations();
    } else if (instruction.isTerminator()) {
      const std::optional<Check> check = Check::at(*instruction.getParent());
      if (check && !iteration_.varies(check->fails())) giveUpIf(first(check->fails()));
      else if (const Cell* cell = check ? iteration_.cellOf(check->operation()) : nullptr;
               cell != nullptr && !lastValues_.contains(cell))
        lastValues_[cell] = lastValue(*cell, true);
    } else if (llvm::isa<llvm::LoadInst>(instruction) ||
               (!llvm::isa<llvm::StoreInst>(instruction) && !iteration_.varies(&instruction))) {
      llvm::Instruction* copy = builder_.Insert(instruction.clone(), instruction.getName());
      for (llvm::Use& operand : copy->operands()) operand.set(first(operand));
      firstValues_[&instruction] = copy;
    }
  }

  void countIterations() {
    llvm::Value* start = first(iteration_.counter->start);
    llvm::Value* last = first(iteration_.test.limit);
    if (iteration_.test.reachesLimit())
      last = checked(Opcode::Add, last,
                     llvm::ConstantInt::getSigned(last->getType(), iteration_.countsUp ? 1 : -1));
    lastValues_[iteration_.counter] = last;
    iterations_ =
        iteration_.countsUp ? checked(Opcode::Sub, last, start) : checked(Opcode::Sub, start, last);

    // The body may count on the test having held, unless all that it does is count.
    const bool onlyCounts =
        std::all_of(std::ranges::find(iteration_.path, iteration_.test.branch),
                    iteration_.path.end(), [&](llvm::Instruction* step) {
                      return (iteration_.varies(step) && !llvm::isa<llvm::LoadInst>(step)) ||
                             (step->isTerminator() && step->getNumSuccessors() == 1);
                    });
    llvm::Value* zero = llvm::Constant::getNullValue(iterations_->getType());
    if (onlyCounts) giveUpIf(builder_.CreateICmpSLT(iterations_, zero));
    else giveUpIf(builder_.CreateICmpSLE(iterations_, zero), false);
  }

  llvm::Value* lastValue(const Cell& cell, bool isChecked) {
    const Opcode op = cell.step->op;
    llvm::Value* amount = frozen(builder_, first(cell.step->right));
    if (isChecked) return checked(op, first(cell.start), checked(Opcode::Mul, iterations_, amount));
    llvm::Value* total = builder_.CreateMul(iterations_, amount);
    return op == Opcode::Add ? builder_.CreateAdd(first(cell.start), total)
                             : builder_.CreateSub(first(cell.start), total);
  }

  llvm::Value* checked(Opcode op, llvm::Value* left, llvm::Value* right) {
    const auto [result, overflowed] = withOverflow(builder_, op, left, right);
    giveUpIf(overflowed);
    return result;
  }

  void giveUpIf(llvm::Value* reason, bool isRare = true) {
    auto* next =
        llvm::BasicBlock::Create(rest_->getContext(), "loop.solve", rest_->getParent(), rest_);
    builder_.CreateCondBr(
        frozen(builder_, reason), rest_, next,
        isRare ? llvm::MDBuilder(rest_->getContext()).createUnlikelyBranchWeights() : nullptr);
    builder_.SetInsertPoint(next);
  }

  // What it is in the first iteration.
  llvm::Value* first(llvm::Value* value) const {
    llvm::Value* copy = firstValues_.lookup(value);
    return copy != nullptr ? copy : value;
  }

  const Iteration& iteration_;
  llvm::BasicBlock* before_;
  llvm::BasicBlock* rest_; // goes on into the loop
  llvm::IRBuilder<> builder_;
  llvm::Value* iterations_ = nullptr;
  llvm::DenseMap<llvm::Value*, llvm::Value*> firstValues_;
  llvm::DenseMap<const Cell*, llvm::Value*> lastValues_;
};

} // namespace

bool solveLoops(llvm::Function& function, llvm::FunctionAnalysisManager& analyses) {
  bool changed = false;
  for (const llvm::Loop* loop :
       analyses.getResult<llvm::LoopAnalysis>(function).getLoopsInPreorder()) {
    Iteration iteration(*loop);
    if (!isPlainLoop(*loop) || !iteration.analyse()) continue;
    Solution(*loop, iteration).emit();
    llvm::MDBuilder weights(function.getContext());
    iteration.test.branch->setMetadata(llvm::LLVMContext::MD_prof,
                                       loop->contains(iteration.test.branch->getSuccessor(0))
                                           ? weights.createUnlikelyBranchWeights()
                                           : weights.createLikelyBranchWeights());
    changed = true;
  }
  return changed;
}

} // namespace whilec::codegen
