#include "codegen/tuning/vectors/promises.h"

#include <llvm/ADT/SetVector.h>

#include "codegen/tuning/runtime_check.h"

namespace whilec::codegen {
namespace {

llvm::SetVector<llvm::Value*> sourcesOfTests(const VectorPlan& plan, const Bounds& bounds) {
  llvm::SetVector<llvm::Value*> sources;
  for (const auto& [input, bound] : bounds.inputs) sources.insert(input);
  for (llvm::BasicBlock* block : plan.blocks) {
    auto* branch = llvm::cast<llvm::BranchInst>(block->getTerminator());
    if (branch->isConditional() && !isOverflowFlag(branch->getCondition()))
      sources.insert(branch->getCondition());
  }
  for (std::size_t i = 0; i < sources.size(); ++i)
    if (!plan.loop->isLoopInvariant(sources[i])) {
      auto* source = llvm::cast<llvm::Instruction>(sources[i]);
      sources.insert(source->value_op_begin(), source->value_op_end());
    }
  return sources;
}

bool neverWraps(const llvm::Instruction& instruction) {
  return isChecked(instruction) ||
         (llvm::isa<llvm::OverflowingBinaryOperator>(instruction) && instruction.hasNoSignedWrap());
}

} // namespace

llvm::DenseSet<llvm::Value*> findPromises(const VectorPlan& plan, const Bounds& bounds) {
  const llvm::SetVector<llvm::Value*> sources = sourcesOfTests(plan, bounds);
  llvm::DenseSet<llvm::Value*> promises;
  for (llvm::BasicBlock* block : plan.blocks)
    for (llvm::Instruction& instruction : *block)
      if (neverWraps(instruction) && !sources.contains(&instruction) &&
          !plan.chains.contains(&instruction))
        promises.insert(&instruction);
  return promises;
}

} // namespace whilec::codegen
