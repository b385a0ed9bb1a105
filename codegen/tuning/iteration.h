// What one iteration of a loop does, if the loop only counts and adds. A "cell" is a variable or an
// element that it uses. It must have no `if` and no call, and each iteration must add the same
// amount to each cell.
#pragma once

#include <llvm/Analysis/LoopInfo.h>

#include "codegen/tuning/binary_operation.h"

namespace whilec::codegen {

// A value as another one and a small constant. The root of a constant is null.
struct Term {
  llvm::Value* root;
  std::int64_t offset = 0;
  bool operator==(const Term&) const = default;
};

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
  explicit Iteration(const llvm::Loop& loop) : loop_(loop) {}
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
  llvm::BranchInst* test = nullptr;
  const Cell* counter = nullptr;
  llvm::Value* limit = nullptr;
  bool countsUp = false;
  bool goesPastLimit = false; // `<=` or `>=`

private:
  [[nodiscard]] Term termOf(llvm::Value* value) const;
  bool followPath();
  bool read(llvm::Instruction& instruction);
  bool access(llvm::Instruction& instruction);
  bool findSteps();
  bool findCounter();
  [[nodiscard]] bool settlesChecks() const;

  const llvm::Loop& loop_;
  llvm::DenseMap<llvm::Value*, Term> terms_;
  llvm::DenseSet<llvm::Value*> varying_;
};

} // namespace whilec::codegen
