// The copy of a loop that keeps its checks, when the loop itself is about to lose them.
#pragma once

#include <llvm/Analysis/LoopInfo.h>
#include <llvm/IR/Dominators.h>

namespace whilec::codegen {

// The copy is taken if `condition` holds.
llvm::Loop& copyLoop(llvm::Loop& loop, llvm::Value* condition, llvm::LoopInfo& loops,
                     llvm::DominatorTree& dominators);

// Into a function of its own, which is not optimised.
void moveOut(llvm::ArrayRef<llvm::BasicBlock*> copy);

} // namespace whilec::codegen
