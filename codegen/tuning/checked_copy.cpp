#include "codegen/tuning/checked_copy.h"

#include <llvm/IR/IRBuilder.h>
#include <llvm/Transforms/Utils/BasicBlockUtils.h>
#include <llvm/Transforms/Utils/Cloning.h>
#include <llvm/Transforms/Utils/CodeExtractor.h>

#include "codegen/ir/unlikely_branch.h"
#include "codegen/tuning/effort.h"
#include "codegen/tuning/runtime_check.h"

namespace whilec::codegen {

llvm::Loop& copyLoop(llvm::Loop& loop, llvm::Value* condition, llvm::LoopInfo& loops,
                     llvm::DominatorTree& dominators) {
  llvm::BasicBlock* test = loop.getLoopPreheader();
  llvm::BasicBlock* proven =
      llvm::SplitBlock(test, test->getTerminator(), &dominators, &loops, nullptr, "loop.proven");
  llvm::ValueToValueMapTy copies;
  llvm::SmallVector<llvm::BasicBlock*> blocks;
  llvm::Loop* checked = llvm::cloneLoopWithPreheader(proven, test, &loop, copies, ".checked",
                                                     &loops, &dominators, blocks);
  llvm::remapInstructionsInBlocks(blocks, copies);

  llvm::SmallVector<llvm::BasicBlock*> exits;
  loop.getUniqueExitBlocks(exits);
  for (llvm::BasicBlock* exit : exits) {
    for (llvm::PHINode& phi : exit->phis())
      for (unsigned i = 0, count = phi.getNumIncomingValues(); i < count; ++i) {
        llvm::Value* copy = copies.lookup(phi.getIncomingValue(i));
        phi.addIncoming(copy != nullptr ? copy : phi.getIncomingValue(i),
                        llvm::cast<llvm::BasicBlock>(copies[phi.getIncomingBlock(i)]));
      }
  }
  llvm::Instruction* jump = test->getTerminator();
  llvm::IRBuilder<> builder(jump);
  unlikelyBranch(builder, condition, blocks[0], proven);
  jump->eraseFromParent();
  dominators.recalculate(*test->getParent());
  return *checked;
}

void moveOut(llvm::ArrayRef<llvm::BasicBlock*> copy) {
  llvm::SetVector<llvm::BasicBlock*> blocks(copy.begin(), copy.end());
  for (llvm::BasicBlock* block : copy) {
    const std::optional<Check> check = Check::at(*block);
    if (!check) continue;
    // It takes along the blocks that report its errors, or copies of those that other code shares.
    llvm::BasicBlock* failure = check->failure();
    if (failure->getSinglePredecessor() != nullptr) {
      blocks.insert(failure);
      continue;
    }
    llvm::ValueToValueMapTy copies;
    llvm::BasicBlock* own = llvm::CloneBasicBlock(failure, copies, "", block->getParent());
    llvm::remapInstructionsInBlocks({own}, copies);
    for (llvm::PHINode& phi : llvm::make_early_inc_range(own->phis())) {
      phi.replaceAllUsesWith(phi.getIncomingValueForBlock(block));
      phi.eraseFromParent();
    }
    failure->removePredecessor(block, true);
    check->branch->setSuccessor(0, own);
    blocks.insert(own);
  }
  if (llvm::Function* function =
          llvm::CodeExtractor(blocks.getArrayRef())
              .extractCodeRegion(llvm::CodeExtractorAnalysisCache(*copy[0]->getParent())))
    setEffort(*function, Effort::None);
}

} // namespace whilec::codegen
