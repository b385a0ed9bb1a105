// With --int=big, every operation tests its operands' tags, since the one before may have made a
// large number. So an innermost loop gets a copy that has only the small cases. The later passes
// can then treat that copy as they treat a loop of --int=checked, and even give it vectors.
// For that, induction.h follows a counter through its halving.
//
// Why it is sound to drop the tests of variables in the copy:
//
// - The copy is entered only if the numbers that come into it are small: its variables, and those
//   that it does not change. That is tested at the start of each iteration of the original.
// - A test is dropped only where small_values.h shows from that, and from the tests that stay, that
//   it cannot fail. What is loaded is still tested, and so is each result that may not fit.
// - Where a test fails, the copy leaves for the same place in the original, with the same values.
//   The original finishes that iteration, so nothing is done twice or left out.
#include <deque>

#include <llvm/Transforms/Utils/Cloning.h>
#include <llvm/Transforms/Utils/LoopSimplify.h>
#include <llvm/Transforms/Utils/LoopUtils.h>
#include <llvm/Transforms/Utils/SSAUpdater.h>

#include "codegen/ir/unlikely_branch.h"
#include "codegen/tuning/frozen.h"
#include "codegen/tuning/induction.h"
#include "codegen/tuning/passes.h"
#include "codegen/tuning/runtime_check.h"
#include "codegen/tuning/small_values.h"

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

// The blocks that an iteration can reach with no large case on the way.
Blocks smallCasesOf(const llvm::Loop& loop) {
  Blocks blocks;
  if (!isLargeCase(loop.getHeader())) blocks.insert(loop.getHeader());
  for (std::size_t i = 0; i < blocks.size(); ++i)
    for (llvm::BasicBlock* next : llvm::successors(blocks[i]))
      if (loop.contains(next) && !isLargeCase(next)) blocks.insert(next);
  return blocks;
}

// Input and output take longer than any tests, and another piece may change the variables.
bool isWorthCopying(const llvm::Loop& loop) {
  return isPlainLoop(loop) && loop.hasDedicatedExits() && loop.getNumBlocks() <= mostBlocks &&
         llvm::any_of(loop.blocks(), isLargeCase) && llvm::none_of(loop.blocks(), hasOtherCall) &&
         smallCasesOf(loop).contains(loop.getLoopLatch());
}

class SmallLoop {
public:
  SmallLoop(const llvm::Loop& loop, const llvm::DominatorTree& dominators)
      : loop_(loop), before_(loop.getLoopPreheader()), copied_(smallCasesOf(loop)),
        small_(findSmallValues(loop, copied_, dominators)) {}

  void make() {
    std::vector<llvm::Instruction*> originals;
    for (llvm::BasicBlock* block : copied_)
      for (llvm::Instruction& original : llvm::drop_end(*block)) originals.push_back(&original);
    copyBlocks();
    enterCopy();
    for (llvm::Instruction* original : originals)
      joinWithCopy(*original, *llvm::cast<llvm::Instruction>(copies_[original]));
    for (const auto& [test, values] : small_.tests) {
      auto* copy = llvm::cast<llvm::Instruction>(copies_[test]);
      llvm::IRBuilder<> builder(copy);
      llvm::Value* tags = builder.getInt64(0);
      for (llvm::Value* value : values) tags = builder.CreateOr(inCopy(value), tags);
      copy->setOperand(0, tags);
      copy->dropPoisonGeneratingFlags();
    }
  }

private:
  llvm::Value* inCopy(llvm::Value* value) const {
    llvm::Value* copy = copies_.lookup(value);
    return copy != nullptr ? copy : value;
  }

  // The copy reports errors in blocks of its own, so that its checks are still known as such.
  void copyBlocks() {
    Blocks blocks = copied_;
    for (llvm::BasicBlock* block : copied_)
      if (const std::optional<Check> check = Check::at(*block); check && check->isFatal())
        blocks.insert(check->failure());
    llvm::SmallVector<llvm::BasicBlock*> made;
    for (llvm::BasicBlock* block : blocks) {
      llvm::BasicBlock* copy = CloneBasicBlock(block, copies_, ".small", block->getParent());
      copies_[block] = made.emplace_back(copy);
      for (llvm::PHINode& phi : copy->phis())
        phi.removeIncomingValueIf([&](unsigned i) {
          return phi.getIncomingBlock(i) != before_ && !copied_.contains(phi.getIncomingBlock(i));
        });
    }
    llvm::remapInstructionsInBlocks(made, copies_);

    for (llvm::BasicBlock* block : copied_) {
      auto* copy = llvm::cast<llvm::BasicBlock>(copies_[block]);
      for (llvm::BasicBlock* next : llvm::successors(block)) {
        if (blocks.contains(next)) continue;
        if (loop_.contains(next) && next == *llvm::succ_begin(block))
          Check::markAsLeaving(*copy->getTerminator());
        for (llvm::PHINode& phi : next->phis())
          phi.addIncoming(inCopy(phi.getIncomingValueForBlock(block)), copy);
      }
    }
  }

  // At the start of every iteration of the original.
  void enterCopy() {
    llvm::BasicBlock* header = loop_.getHeader();
    auto* copy = llvm::cast<llvm::BasicBlock>(copies_[header]);
    for (llvm::PHINode& phi : header->phis()) {
      auto* own = llvm::cast<llvm::PHINode>(copies_[&phi]);
      own->setIncomingValueForBlock(before_, &phi);
      own->replaceIncomingBlockWith(before_, header);
    }
    llvm::BasicBlock* rest = header->splitBasicBlock(header->getFirstNonPHIIt(), "loop.any.size");
    header->getTerminator()->eraseFromParent();
    llvm::IRBuilder<> builder(header);
    llvm::Value* tags = builder.getInt64(0);
    for (llvm::Value* value : small_.entering)
      tags = builder.CreateOr(frozen(builder, value), tags, "tags");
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
  Blocks copied_;
  SmallValues small_;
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
