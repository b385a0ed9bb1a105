// Replaces a loop's checks by one test before it. The test picks the loop without those checks, or
// a copy that still has them. A loop that will fail takes the copy, and so still fails in the same
// iteration. There are two such tests, and each one's header says why it is sound:
//
//   index_ends.h   In a loop over arrays: are the first index and the last in bounds?
//   magnitudes.h   In a nest of loops that only calculates: do the largest values fit? LLVM can
//                  then unroll it and make vectors of it, as it would for C.
#include <llvm/Analysis/DomTreeUpdater.h>
#include <llvm/Transforms/Utils/Local.h>
#include <llvm/Transforms/Utils/LoopUtils.h>

#include "codegen/tuning/avx2.h"
#include "codegen/tuning/checked_copy.h"
#include "codegen/tuning/effort.h"
#include "codegen/tuning/frozen.h"
#include "codegen/tuning/index_ends.h"
#include "codegen/tuning/induction.h"
#include "codegen/tuning/magnitudes.h"
#include "codegen/tuning/passes.h"

namespace whilec::codegen {
namespace {

// So that `n / 2` counts as a limit that the loop does not change.
void hoistQuotients(llvm::Loop& loop, bool& changed) {
  for (llvm::BasicBlock* block : loop.blocks())
    for (llvm::Instruction& instruction : llvm::make_early_inc_range(*block))
      if (instruction.isIntDivRem() && loop.hasLoopInvariantOperands(&instruction))
        loop.makeLoopInvariant(&instruction, changed);
}

// Is it short, and does it spend its time on arithmetic? Beside a load that has no bound, or a
// division by a variable in each iteration, the checks that could go would hardly count.
bool onlyCalculates(const llvm::Loop& nest, const llvm::LoopInfo& loops) {
  constexpr std::size_t mostInstructions = 150;
  if (instructionsIn(nest) > mostInstructions) return false;
  for (llvm::BasicBlock* block : nest.blocks()) {
    // solve-loops leaves weights on a loop's test. That loop hardly ever runs, and LLVM can often
    // solve those around it.
    const std::optional<Check> check = Check::at(*block);
    if (check ? !check->isFatal() : block->getTerminator()->hasMetadata(llvm::LLVMContext::MD_prof))
      return false;
    const llvm::Loop& own = *loops.getLoopFor(block);
    for (const llvm::Instruction& each : *block)
      if (llvm::isa<llvm::LoadInst, llvm::StoreInst>(each) ||
          (each.isIntDivRem() && !llvm::isa<llvm::Constant>(each.getOperand(1)) &&
           own.isInnermost() && !own.hasLoopInvariantOperands(&each)))
        return false;
  }
  return true;
}

// LLVM can make vectors of such a loop, but only in a function that is for AVX2. The call costs a
// little, and hides from LLVM what it knew of the loop's invariants.
constexpr std::uint64_t fewestForVectors = 16; // iterations

bool isWorthAnAvx2Function(const llvm::Loop& loop, const MagnitudesTest& test) {
  const llvm::Function& function = *loop.getHeader()->getParent();
  if (!isForX86(function) || isKnownToHave(function, avx2Feature)) return false;
  if (!loop.isInnermost()) return true; // one call is nothing beside a whole nest
  const auto* known = llvm::dyn_cast<llvm::ConstantInt>(test.iterations);
  const auto isQuick = [](const llvm::Instruction& each) {
    return !each.mayHaveSideEffects() && !each.isIntDivRem();
  };
  return hasOneExit(loop) && (known == nullptr || known->uge(fewestForVectors)) &&
         llvm::all_of(loop.blocks(),
                      [&](llvm::BasicBlock* block) { return llvm::all_of(*block, isQuick); });
}

// To unroll around checks seldom gains, and makes the code hard to read.
void keepRolled(llvm::Loop& loop) {
  llvm::addStringMetadataToLoop(&loop, "llvm.loop.unroll.runtime.disable", 1);
}

class Hoister {
public:
  Hoister(llvm::LoopInfo& loops, llvm::DominatorTree& dominators)
      : loops_(loops), dominators_(dominators) {}

  bool run() {
    const auto preorder = loops_.getLoopsInPreorder();
    for (llvm::Loop* loop : llvm::reverse(preorder)) hoistQuotients(*loop, changed_);
    for (llvm::Loop* loop : preorder) hoistFrom(*loop);
    // These spoil what is known of the loops, so they come last.
    for (const std::vector<llvm::BasicBlock*>& blocks : doomed_) moveOut(blocks);
    for (const std::vector<llvm::BasicBlock*>& blocks : forAvx2_) moveToAvx2Function(blocks);
    return changed_;
  }

private:
  void hoistFrom(llvm::Loop& loop) {
    if (!hasOneWayInAndBack(loop) || !loop.hasDedicatedExits() || checksIn(loop).empty()) return;
    changed_ = true;
    const bool isForMagnitudes =
        effortFor(*loop.getHeader()->getParent()) == Effort::Full && onlyCalculates(loop, loops_);
    const bool isCopied = isForMagnitudes ? hoistByMagnitudes(loop) : hoistByEnds(loop);
    if (!isCopied && loop.isInnermost()) keepRolled(loop);
  }

  bool hoistByEnds(llvm::Loop& loop) {
    const std::optional<EndsTest> test = testIndexEnds(loop, dominators_);
    if (!test) return false;
    const llvm::Loop& checked = split(loop, test->checks, test->mayFail);
    if (test->isWorthUnrolling) llvm::addStringMetadataToLoop(&loop, "llvm.loop.unroll.count", 4);
    // A long copy that is sure to end in an error is not worth optimising.
    constexpr std::size_t mostBlocksInPlace = 30;
    if (test->isExact && checked.getNumBlocks() >= mostBlocksInPlace) {
      doomed_.push_back({checked.getLoopPreheader()});
      llvm::append_range(doomed_.back(), checked.blocks());
    }
    return true;
  }

  bool hoistByMagnitudes(llvm::Loop& loop) {
    const std::optional<MagnitudesTest> test = testMagnitudes(loop, loops_, dominators_);
    if (!test) return false;
    llvm::IRBuilder<> builder(loop.getLoopPreheader()->getTerminator());
    llvm::Value* needsChecks = test->mayFail;
    if (isWorthAnAvx2Function(loop, *test)) {
      forAvx2_.push_back(loop.getBlocks());
      needsChecks = builder.CreateOr(needsChecks, builder.CreateNot(hasAvx2(builder)));
      llvm::Value* fewest = llvm::ConstantInt::get(test->iterations->getType(), fewestForVectors);
      if (loop.isInnermost())
        needsChecks =
            builder.CreateOr(needsChecks, builder.CreateICmpSLT(test->iterations, fewest));
    }
    // The magnitudes of a whole nest are rough. If they do not fit, its innermost loops' still may.
    llvm::Loop& checked = split(loop, test->checks, needsChecks);
    for (llvm::Loop* inner : checked.getLoopsInPreorder())
      if (inner != &checked && inner->isInnermost()) hoistFrom(*inner);
    return true;
  }

  // Takes the checks out of the loop, and returns the copy that runs if it `needsChecks`.
  llvm::Loop& split(llvm::Loop& loop, const std::vector<Check>& checks, llvm::Value* needsChecks) {
    llvm::formLCSSARecursively(loop, dominators_, &loops_, nullptr);
    // An operation that an earlier pass has left outside the loop stays as it is, since other code
    // may share it. Its overflow flag is one more part of the test.
    llvm::IRBuilder<> builder(loop.getLoopPreheader()->getTerminator());
    for (const Check check : checks)
      if (llvm::WithOverflowInst* operation = check.operation();
          operation != nullptr && !loop.contains(operation))
        needsChecks = builder.CreateOr(needsChecks,
                                       frozen(builder, builder.CreateExtractValue(operation, 1)));
    llvm::Loop& checked = copyLoop(loop, needsChecks, loops_, dominators_);
    keepRolled(checked);
    llvm::addStringMetadataToLoop(&checked, notToVectorise, 1);

    llvm::DomTreeUpdater updater(dominators_, llvm::DomTreeUpdater::UpdateStrategy::Lazy);
    for (const Check check : checks) {
      llvm::WithOverflowInst* operation = check.operation();
      if (operation != nullptr && loop.contains(operation)) makePlain(*operation);
      check.remove();
      llvm::ConstantFoldTerminator(check.branch->getParent(), false, nullptr, &updater);
    }
    return checked;
  }

  llvm::LoopInfo& loops_;
  llvm::DominatorTree& dominators_;
  std::vector<std::vector<llvm::BasicBlock*>> doomed_;
  std::vector<std::vector<llvm::BasicBlock*>> forAvx2_;
  bool changed_ = false;
};

} // namespace

bool hoistLoopChecks(llvm::Function& function, llvm::FunctionAnalysisManager& analyses) {
  // A copy that was moved out comes here in its turn, and would be copied and moved without end.
  return effortFor(function) != Effort::None &&
         Hoister(analyses.getResult<llvm::LoopAnalysis>(function),
                 analyses.getResult<llvm::DominatorTreeAnalysis>(function))
             .run();
}

} // namespace whilec::codegen
