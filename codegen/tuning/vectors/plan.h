// Decides whether several iterations of a loop can be made at once, each in one lane of a vector.
//
// They can if no iteration needs a result of the one before it. So each variable that the loop
// changes must play one of a few known roles, and each array must be walked one element an
// iteration. In
//
//     for i := 0 upto n - 1 do s += a[i] * b[k]
//
// `i` is an induction variable, which changes by the same constant each time. `s` is a reduction,
// which gathers one result from all the iterations. `a[i]` has the step 1, and `b[k]` the step 0.
//
// Each lane keeps its own part of a reduction, so on the way no lane has the variable's true value.
// A loop that needs that value gets no vectors: `s += a[i]; c[i] := s`, for instance.
#pragma once

#include <optional>
#include <vector>

#include <llvm/ADT/DenseSet.h>
#include <llvm/IR/Dominators.h>

#include "codegen/tuning/induction.h"

namespace whilec::codegen {

// A variable, whose value goes from each iteration to the next. roles.h has examples.
struct Carried {
  enum Role : std::uint8_t {
    Stepped, // an induction variable, which changes by a constant
    Sum,     // this and the next three are reductions
    Minimum,
    Maximum,
    Flag,   // may be set to one fixed value
    Latest, // is assigned in every iteration
  };
  llvm::PHINode* phi;
  Role role;
  std::int64_t step = 0;        // of an induction variable
  llvm::Value* setTo = nullptr; // of a flag
  llvm::Value* next = nullptr;  // its value at the end of an iteration
  bool operator==(const Carried&) const = default;
};

// A load or a store of an array's element.
struct Access {
  llvm::Instruction* instruction;
  llvm::Value* elements;
  llvm::Value* index;
  std::int64_t step; // of the index: -1, 0 or 1
};

inline llvm::BasicBlock* blockOf(const Access& access) { return access.instruction->getParent(); }

// Stores to the same element, in a row or in the arms of an `if`. A round makes them as one.
struct Stores {
  std::vector<Access> accesses;
  bool isCertain = false; // every iteration makes at least one
};

// A test that is sure to hold for a number of iterations, which can be worked out beforehand:
//
//     i < n, i != n      until i reaches n
//     i < j              until they meet, if j walks down
//     an index's check   until the index leaves the array, at either end
struct Limit : LoopTest {
  std::int64_t step; // by which the counter gains on the limit
};

struct VectorPlan {
  llvm::Loop* loop;
  Induction induction;
  std::vector<llvm::BasicBlock*> blocks = {};            // each after those that lead to it
  llvm::DenseSet<llvm::BasicBlock*> everyIteration = {}; // the blocks that are in no arm of an `if`
  std::vector<Carried> carried = {};
  std::vector<Access> accesses = {}; // in the order of the blocks
  std::vector<Stores> stores = {};
  // The pairs, earlier and later, that are of one array and of which at least one is a store.
  std::vector<std::pair<Access, Access>> conflicts = {};
  // Not among those: a load of one fixed element, and a store in an `if` that may come to it.
  std::vector<std::pair<Access, Access>> meetings = {};
  std::vector<Limit> limits = {};
  llvm::DenseSet<llvm::Value*> chains = {};      // the values that reductions have on the way
  llvm::DenseSet<llvm::Value*> checkedSums = {}; // those of the sums that must not overflow
};

bool everyIterationTakesOneOf(const VectorPlan& plan, llvm::ArrayRef<llvm::BasicBlock*> blocks);

std::optional<VectorPlan> planVectors(llvm::Loop& loop, llvm::LoopInfo& loops,
                                      const llvm::DominatorTree& dominators);

} // namespace whilec::codegen
