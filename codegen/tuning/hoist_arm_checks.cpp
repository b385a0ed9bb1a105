// In `if n % 2 == 0 then n := n / 2 else n := 3 * n + 1`, a C compiler works out both sides and
// picks one, with no branch to mispredict. A check in an arm forbids that. So the arm's arithmetic
// is done before the `if`, and only when it overflows, which is almost never, is it asked whether
// the arm was to be taken.
//
// Why that is sound: the check is moved and not dropped. It still fails exactly if the arm is taken
// and its condition holds, and nothing that can be seen comes between the two places. What is moved
// reads no memory and is safe for any operands. Its promises hold only inside the arm, so the
// check's condition is frozen (frozen.h).
#include <llvm/ADT/DepthFirstIterator.h>
#include <llvm/Analysis/ValueTracking.h>
#include <llvm/IR/IRBuilder.h>

#include "codegen/ir/unlikely_branch.h"
#include "codegen/tuning/frozen.h"
#include "codegen/tuning/passes.h"
#include "codegen/tuning/runtime_check.h"

namespace whilec::codegen {
namespace {

// An annotation gives back its integer argument and makes no machine code, but the optimiser does
// not look through it.
llvm::Value* disguised(llvm::IRBuilder<>& builder, llvm::Value* value) {
  llvm::Value* noText = llvm::ConstantPointerNull::get(builder.getPtrTy());
  return builder.CreateIntrinsic(value->getType(), llvm::Intrinsic::annotation,
                                 {value, noText, noText, builder.getInt32(0)});
}

constexpr std::size_t longestArm = 8; // in instructions

bool isCheapAndHarmless(const llvm::BasicBlock& block) {
  return block.getSinglePredecessor() != nullptr && block.size() <= longestArm &&
         llvm::all_of(block, [](const llvm::Instruction& instruction) {
           const bool isSlow = instruction.isIntDivRem() &&
                               !llvm::PatternMatch::match(instruction.getOperand(1),
                                                          llvm::PatternMatch::m_Power2());
           return instruction.isTerminator() || (!isSlow && !instruction.mayReadFromMemory() &&
                                                 llvm::isSafeToSpeculativelyExecute(&instruction));
         });
}

// Where an arm leads, if it is short, has at most one check, and does nothing but work out values.
llvm::BasicBlock* endOfArm(llvm::BasicBlock* arm) {
  if (arm->getSinglePredecessor() == nullptr) return arm; // it is empty
  if (!isCheapAndHarmless(*arm)) return nullptr;
  if (const std::optional<Check> check = Check::at(*arm)) {
    arm = check->success();
    if (arm->getSinglePredecessor() == nullptr) return arm;
    if (!isCheapAndHarmless(*arm)) return nullptr;
  }
  return arm->getSingleSuccessor();
}

void hoist(llvm::BranchInst& choice, unsigned side, Check check) {
  llvm::BasicBlock* head = choice.getParent();
  llvm::BasicBlock* arm = check.branch->getParent();
  for (llvm::Instruction& instruction : llvm::make_early_inc_range(llvm::drop_end(*arm))) {
    instruction.moveBefore(*head, choice.getIterator());
    instruction.dropUBImplyingAttrsAndMetadata();
  }

  llvm::BasicBlock* rest = head->splitBasicBlock(&choice, "if.choose");
  auto* doubt =
      llvm::BasicBlock::Create(head->getContext(), "arm.may.fail", head->getParent(), rest);
  head->getTerminator()->eraseFromParent();
  llvm::IRBuilder<> builder(head);
  builder.SetCurrentDebugLocation(check.branch->getDebugLoc());
  unlikelyBranch(builder, frozen(builder, check.fails()), doubt, rest);
  builder.SetInsertPoint(doubt);
  llvm::Value* isTaken =
      side == 0 ? choice.getCondition() : builder.CreateNot(choice.getCondition());
  // If LLVM saw that this is the `if`'s own condition, it would jump from here straight into the
  // other arm, and an arm with two ways in keeps its branch.
  builder.CreateCondBr(disguised(builder, isTaken), check.failure(), rest);
  for (llvm::PHINode& phi : check.failure()->phis())
    phi.addIncoming(phi.getIncomingValueForBlock(arm), doubt);
  check.remove();
}

} // namespace

bool hoistArmChecks(llvm::Function& function, llvm::FunctionAnalysisManager& /*analyses*/) {
  std::vector<llvm::BranchInst*> choices;
  for (llvm::BasicBlock* block : llvm::depth_first(&function)) { // those that can be reached
    auto* branch = llvm::dyn_cast<llvm::BranchInst>(block->getTerminator());
    if (branch == nullptr || !branch->isConditional() || Check::at(*block)) continue;
    const llvm::BasicBlock* end = endOfArm(branch->getSuccessor(0));
    if (end != nullptr && end == endOfArm(branch->getSuccessor(1))) choices.push_back(branch);
  }

  bool changed = false;
  for (llvm::BranchInst* choice : choices)
    for (const unsigned side : {0U, 1U}) {
      llvm::BasicBlock* arm = choice->getSuccessor(side);
      const std::optional<Check> check = Check::at(*arm);
      if (!check || arm->getSinglePredecessor() == nullptr) continue;
      hoist(*choice, side, *check);
      changed = true;
    }
  return changed;
}

} // namespace whilec::codegen
