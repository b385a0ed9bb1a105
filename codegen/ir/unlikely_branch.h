// A branch that is seldom taken, for the translation and for the passes.
#pragma once

#include <llvm/IR/IRBuilder.h>
#include <llvm/IR/MDBuilder.h>

namespace whilec::codegen {

// LLVM then lays the usual path out straight, and keeps the registers for it.
inline void unlikelyBranch(llvm::IRBuilder<>& builder, llvm::Value* condition,
                           llvm::BasicBlock* seldom, llvm::BasicBlock* usually) {
  builder.CreateCondBr(condition, seldom, usually,
                       llvm::MDBuilder(builder.getContext()).createUnlikelyBranchWeights());
}

} // namespace whilec::codegen
