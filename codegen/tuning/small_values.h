// Which numbers are surely small in the copy of a loop that small_loops.cpp makes.
//
// With --int=big, a small number is even and a large one is odd, and a test of tags looks at that
// one bit. So this needs to know nothing of how the loop was made. A value is even if
//
// - it is an even constant, is doubled, or is an element that the translation has marked as small;
// - it is the sum of even values, or a choice between some, or has an even factor;
// - a test of it has been passed on the way here, since the copy is left where one fails; or
// - it comes into the loop, and is among those that are tested before the copy is entered.
//
// A variable counts as even until something in the loop shows otherwise. That is sound by
// induction: it is even when the copy is entered, and each iteration then leaves it so.
#pragma once

#include <llvm/ADT/MapVector.h>
#include <llvm/ADT/SetVector.h>
#include <llvm/Analysis/LoopInfo.h>
#include <llvm/IR/Dominators.h>

namespace whilec::codegen {

using Blocks = llvm::SetVector<llvm::BasicBlock*>;

struct SmallValues {
  // Each test of tags, and the values that it must still test.
  llvm::MapVector<llvm::Instruction*, std::vector<llvm::Value*>> tests;
  std::vector<llvm::Value*> entering; // those that must be small at the start of an iteration
};

// `copied` are the blocks of the loop that the copy has.
SmallValues findSmallValues(const llvm::Loop& loop, const Blocks& copied,
                            const llvm::DominatorTree& dominators);

} // namespace whilec::codegen
