// Where to cut a large `main` into functions, the "pieces".
//
// LLVM's time grows much faster than the size of a function, and one function is compiled on one
// thread. But a function has only one way in, so not every set of blocks can become one.
//
// Block A dominates block B if every path to B goes through A. That makes the blocks a tree, the
// dominator tree, and any subtree of it has one way in: its root. So a piece is a subtree, less the
// pieces below it. For `S1; while c do S2; S3`, with the weight of each part:
//
//     S1 (900) ── test of c ─┬─ S2 (500)
//                            └─ S3 (1000)
//
// Working upwards, the test's subtree weighs about 1,500, which a piece with a loop may. With S1
// it is too heavy.
//
// Whenever a subtree is too heavy, its coldest large branch is cut off: the one that is called from
// inside the fewest loops. Here that is the test, with all below it. To cut off S2 would cost a
// call in every iteration, and keep its variables out of registers.
//
// A program that is light enough is not cut at all. docs/performance.md shows how the time of a
// large one grows.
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
