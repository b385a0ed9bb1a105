// Reads one iteration of a loop, to learn whether all of them can be worked out at once.
// solve_loops.cpp then does so. In
//
//     while n > 0 do { a[k] += m; r := r - 2; n -= 1 }
//
// there are three "cells", which are the variables and elements that the loop uses. Each is an
// induction variable: every iteration adds the same amount to it, its step.
//
//     cell    step    after n iterations
//     a[k]    + m     a[k] + n * m
//     r       - 2     r - n * 2
//     n       - 1     0                    the counter, since the loop's test compares it
//
// The analysis has four stages, and gives up at the first that fails:
//
//   followPath     The iteration is one path, with only the loop's test and checks as branches.
//                  Not so with an `if`, a `break` or a `write`.
//   findSteps      Each cell ends as it began, plus an amount that the loop does not change. Not so
//                  for `s += i`, whose amount grows, or for `a[i] += 1`, which is a new cell each
//                  time. Nor for `a[j] += 1; a[k] += 1`, since those may be one cell.
//   findCounter    The test compares a cell whose step is 1 or -1 with a fixed limit.
//   settlesChecks  Each check is the same in every iteration, or guards a cell's own addition.
//
// Such a loop then takes the same time for any number of iterations. examples/loops.while has a
// billion, and takes as long as an empty program.
#pragma once

#include "codegen/tuning/induction.h"

namespace whilec::codegen {

struct Address {
  const llvm::MDNode* region; // each array has its own, and the variables share one
  llvm::Value* base;
  Term index;
  bool operator==(const Address&) const = default;
};

struct Cell {
  llvm::Instruction* start; // a phi, or the first load
  llvm::Value* end;         // its value after an iteration
  std::optional<Address> address;
  llvm::StoreInst* store = nullptr;
  std::optional<BinaryOperation> step; // start ± amount; none if it does not change
};

class Iteration {
public:
  explicit Iteration(const llvm::Loop& loop) : loop_(loop), induction_(loop) {}
  // False if the loop is not of that kind. The rest means nothing until this has been true.
  bool analyse() { return followPath() && findSteps() && findCounter() && settlesChecks(); }

  // From one iteration to the next.
  [[nodiscard]] bool varies(llvm::Value* value) const { return varying_.contains(value); }
  // The cell to which a checked operation adds. Its result lies between the cell's values before
  // and after the iteration, and so it fits if the last of those does.
  [[nodiscard]] const Cell* cellOf(llvm::WithOverflowInst* operation) const;

  std::vector<llvm::Instruction*> path; // in the order in which they run
  std::vector<Cell> cells;
  llvm::DenseMap<llvm::Value*, llvm::Value*> loaded; // what a cell's later loads give
  LoopTest test = {};
  const Cell* counter = nullptr;
  bool countsUp = false;

private:
  Term termOf(llvm::Value* value) const { return induction_.termOf(value); }
  bool followPath();
  bool read(llvm::Instruction& instruction);
  bool access(llvm::Instruction& instruction);
  bool findSteps();
  bool findCounter();
  [[nodiscard]] bool settlesChecks() const;

  const llvm::Loop& loop_;
  mutable Induction induction_; // it keeps its answers
  llvm::DenseSet<llvm::Value*> varying_;
};

} // namespace whilec::codegen
