// With --int=big, every operation tests its operands' tags, since the one before may have made a
// large number. So an innermost loop gets a copy that has only the small cases. The later passes
// can then treat that copy as they treat a loop of --int=checked, and even give it vectors.
// So this pass needs no analysis of its own: induction.h follows a counter through its halving.
//
// Why it is sound to drop the tests of variables in the copy:
//
// - The copy is entered only if every word that comes into it is small: its variables, and those
//   that it does not change. That is tested at the start of each iteration of the original.
// - Whatever it loads is still tested, at its first use, and so is each result that may not fit.
//   So only small words reach a variable, and by induction all stay small.
// - Where a test fails, the copy leaves for the same place in the original, with the same values.
//   The original finishes that iteration, so nothing is done twice or left out.
#include <deque>

#include <llvm/ADT/MapVector.h>
#include <llvm/Analysis/LoopInfo.h>
#include <llvm/IR/Dominators.h>
#include <llvm/IR/IRBuilder.h>
#include <llvm/Transforms/Utils/Cloning.h>
#include <llvm/Transforms/Utils/LoopSimplify.h>
#include <llvm/Transforms/Utils/LoopUtils.h>
#include <llvm/Transforms/Utils/SSAUpdater.h>

#include "codegen/ir/unlikely_branch.h"
#include "codegen/tuning/passes.h"
#include "codegen/tuning/runtime_check.h"

namespace whilec::codegen {
namespace {

// To copy a longer loop costs more in compiling than it is likely to save.
constexpr std::size_t mostBlocks = 400;

// Only the run-time support's operations on large numbers keep their caller's registers.
bool callsLargeCase(const llvm::Instruction& instruction) {
  const auto* call = llvm::dyn_cast<llvm::CallInst>(&instruction);
  return call != nullptr && call->getCallingConv() == llvm::CallingConv::PreserveMost;
}

bool isLargeCase(const llvm::BasicBlock* block) { return llvm::any_of(*block, callsLargeCase); }

bool hasOtherCall(const llvm::BasicBlock* block) {
  return llvm::any_of(*block, [](const llvm::Instruction& instruction) {
    return llvm::isa<llvm::CallInst>(instruction) && !llvm::isa<llvm::IntrinsicInst>(instruction) &&
           !callsLargeCase(instruction);
  });
}

// Input and output take longer than any tests, and another piece may change the variables.
bool isWorthCopying(const llvm::Loop& loop) {
  return loop.isInnermost() && loop.isLoopSimplifyForm() && loop.getNumBlocks() <= mostBlocks &&
         llvm::any_of(loop.blocks(), isLargeCase) && llvm::none_of(loop.blocks(), hasOtherCall) &&
         !isLargeCase(loop.getHeader());
}

class SmallLoop {
public:
  SmallLoop(const llvm::Loop& loop, const llvm::DominatorTree& dominators)
      : loop_(loop), before_(loop.getLoopPreheader()) {
    std::vector<llvm::BasicBlock*> queue = {loop.getHeader()};
    llvm::DenseMap<llvm::Value*, llvm::Instruction*> lastTest;
    for (std::size_t i = 0; i < queue.size(); ++i) {
      for (llvm::Instruction& test : *queue[i]) {
        if (!llvm::isa<llvm::TruncInst>(test) || !test.getType()->isIntegerTy(1)) continue;
        std::vector<llvm::Value*>& loads = tests_[&test];
        findLoads(test.getOperand(0), loads);
        std::erase_if(loads, [&](llvm::Value* load) {
          llvm::Instruction* earlier = lastTest.lookup(load);
          return earlier != nullptr && dominators.dominates(earlier, &test);
        });
        for (llvm::Value* load : loads) lastTest[load] = &test;
      }
      for (const llvm::DomTreeNode* below : dominators[queue[i]]->children())
        if (loop.contains(below->getBlock())) queue.push_back(below->getBlock());
    }
  }

  void make() {
    std::vector<llvm::Instruction*> originals;
    for (llvm::BasicBlock* block : loop_.blocks())
      if (!isLargeCase(block))
        for (llvm::Instruction& original : llvm::drop_end(*block)) originals.push_back(&original);
    copyBlocks();
    enterCopy();
    for (llvm::Instruction* original : originals)
      joinWithCopy(*original, *llvm::cast<llvm::Instruction>(copies_[original]));
    for (const auto& [test, loads] : tests_) {
      auto* copy = llvm::cast<llvm::Instruction>(copies_[test]);
      llvm::IRBuilder<> builder(copy);
      llvm::Value* tags = builder.getInt64(0);
      for (llvm::Value* load : loads) tags = builder.CreateOr(copies_[load], tags);
      copy->setOperand(0, tags);
    }
  }

private:
  void findLoads(llvm::Value* tags, std::vector<llvm::Value*>& loads) {
    auto* instruction = llvm::dyn_cast<llvm::Instruction>(tags);
    if (instruction != nullptr && instruction->getOpcode() == llvm::Instruction::Or)
      for (llvm::Value* part : instruction->operands()) findLoads(part, loads);
    else if (llvm::isa<llvm::LoadInst>(tags) && !loop_.isLoopInvariant(tags)) loads.push_back(tags);
    else findEntering(tags);
  }

  // Whatever the loop puts in a variable is tested first, so the rest needs no test.
  void findEntering(llvm::Value* word) {
    auto* phi = llvm::dyn_cast<llvm::PHINode>(word);
    if (llvm::isa<llvm::Constant>(word) || !seen_.insert(word).second) return;
    if (loop_.isLoopInvariant(word)) return entering_.push_back(word);
    if (phi == nullptr) return;
    if (phi->getParent() == loop_.getHeader()) {
      entering_.push_back(phi);
      return findEntering(phi->getIncomingValueForBlock(loop_.getLoopLatch()));
    }
    for (llvm::Value* incoming : phi->incoming_values()) findEntering(incoming);
  }

  void copyBlocks() {
    llvm::SmallVector<llvm::BasicBlock*> blocks;
    const auto copyBlock = [&](llvm::BasicBlock* block) {
      copies_[block] =
          blocks.emplace_back(CloneBasicBlock(block, copies_, ".small", block->getParent()));
    };
    for (llvm::BasicBlock* block : loop_.blocks()) {
      if (!isLargeCase(block)) copyBlock(block);
      if (const std::optional<Check> check = Check::at(*block)) copyBlock(check->failure());
    }
    llvm::remapInstructionsInBlocks(blocks, copies_);

    for (llvm::BasicBlock* block : loop_.blocks()) {
      auto* copy = llvm::cast_or_null<llvm::BasicBlock>(copies_.lookup(block));
      for (llvm::BasicBlock* next : llvm::successors(block)) {
        if (copy == nullptr)
          for (llvm::PHINode& phi : llvm::cast<llvm::BasicBlock>(copies_[next])->phis())
            phi.removeIncomingValue(block);
        else if (isLargeCase(next) && loop_.contains(next))
          Check::markAsLeaving(*copy->getTerminator());
        else if (copies_.count(next) == 0)
          for (llvm::PHINode& phi : next->phis()) {
            llvm::Value* leaving = phi.getIncomingValueForBlock(block);
            phi.addIncoming(copies_.count(leaving) != 0 ? &*copies_[leaving] : leaving, copy);
          }
      }
    }
  }

  // At the start of every iteration of the original.
  void enterCopy() {
    llvm::BasicBlock* header = loop_.getHeader();
    auto* copy = llvm::cast<llvm::BasicBlock>(copies_[header]);
    for (llvm::PHINode& phi : header->phis()) {
      auto* inCopy = llvm::cast<llvm::PHINode>(copies_[&phi]);
      inCopy->setIncomingValueForBlock(before_, &phi);
      inCopy->replaceIncomingBlockWith(before_, header);
    }
    llvm::BasicBlock* rest = header->splitBasicBlock(header->getFirstNonPHIIt(), "loop.any.size");
    header->getTerminator()->eraseFromParent();
    llvm::IRBuilder<> builder(header);
    llvm::Value* tags = builder.getInt64(0);
    for (llvm::Value* word : entering_) tags = builder.CreateOr(word, tags, "tags");
    unlikelyBranch(builder, builder.CreateTrunc(tags, builder.getInt1Ty(), "is.large"), rest, copy);
  }

  // The original's code may now be reached with the copy's values.
  static void joinWithCopy(llvm::Instruction& original, llvm::Instruction& copy) {
    if (original.use_empty()) return;
    llvm::SSAUpdater updater;
    updater.Initialize(original.getType(), original.getName());
    updater.AddAvailableValue(original.getParent(), &original);
    updater.AddAvailableValue(copy.getParent(), &copy);
    for (llvm::Use* use : llvm::to_vector(llvm::make_pointer_range(original.uses())))
      updater.RewriteUseAfterInsertions(*use);
  }

  const llvm::Loop& loop_;
  llvm::BasicBlock* before_;
  // Each test of tags, and the loads that it must still test.
  llvm::MapVector<llvm::Instruction*, std::vector<llvm::Value*>> tests_;
  std::vector<llvm::Value*> entering_; // the words that must be small at the start of an iteration
  llvm::DenseSet<llvm::Value*> seen_;
  llvm::ValueToValueMapTy copies_;
};

} // namespace

bool copySmallLoops(llvm::Function& function, llvm::FunctionAnalysisManager& analyses) {
  if (llvm::none_of(llvm::make_pointer_range(function), isLargeCase)) return false;
  llvm::LoopInfo& loops = analyses.getResult<llvm::LoopAnalysis>(function);
  llvm::DominatorTree& dominators = analyses.getResult<llvm::DominatorTreeAnalysis>(function);
  bool isSimplified = false;
  for (llvm::Loop* loop : llvm::to_vector(loops))
    isSimplified |= llvm::simplifyLoop(loop, &dominators, &loops, nullptr, nullptr, nullptr, false);
  llvm::SmallVector<llvm::Loop*> chosen = loops.getLoopsInPreorder();
  llvm::erase_if(chosen, [](const llvm::Loop* loop) { return !isWorthCopying(*loop); });

  // Each step for all the loops, since the last leaves the analyses out of date.
  for (llvm::Loop* loop : chosen) llvm::formLCSSA(*loop, dominators, &loops, nullptr);
  std::deque<SmallLoop> copies;
  for (const llvm::Loop* loop : chosen) copies.emplace_back(*loop, dominators);
  for (SmallLoop& copy : copies) copy.make();
  return isSimplified || !chosen.empty();
}

} // namespace whilec::codegen
