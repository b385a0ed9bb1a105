// Where to cut a large `main` into functions, the "pieces".
//
// LLVM's time grows much faster than the size of a function. A piece is a subtree of the dominator
// tree, less the pieces below it, so it has one way in. Working upwards, whenever what is left of
// a subtree is too heavy, its coldest large branch is cut off. Loops may be much heavier than other
// code before they are cut, since a cut there costs a call in every iteration.
//
// The plan depends on the program alone, and not on the number of threads that then compile it.
#pragma once

#include <vector>

#include <llvm/ADT/DenseMap.h>
#include <llvm/ADT/DenseSet.h>
#include <llvm/IR/Function.h>

namespace whilec::codegen {

struct CutPlan {
  struct Piece {
    llvm::BasicBlock* root;
    std::size_t parent;
    bool repeats; // it is in a loop or has one; the other pieces run at most once
    bool isInLoop;
  };
  // The first is main itself, and each comes after its parent.
  std::vector<Piece> pieces;
  llvm::DenseMap<const llvm::BasicBlock*, std::size_t> pieceOf;
  // The edges back to a loop's first block, for the roots that are one.
  llvm::DenseSet<std::pair<const llvm::BasicBlock*, const llvm::BasicBlock*>> backEdges;
};

// About how long LLVM will take over it.
std::size_t weightOf(const llvm::Function& function);
bool hasLongLoop(llvm::Function& function);

// Splits long blocks, and deletes unreachable ones. A function that is light enough has no pieces.
CutPlan planCuts(llvm::Function& function);

} // namespace whilec::codegen
