// A check, as the passes find it in the IR: a branch whose first side reports an error, and so
// never comes back. In the copy of a loop that small_loops.cpp has made, it may also be a branch
// that leaves the copy, for a number that is large.
//
// The translation puts a check just after its operation. But an earlier pass may have shared that
// operation with another statement, or moved it out of the loop, so a pass must look where it is.
#pragma once

#include <optional>
#include <vector>

#include <llvm/Analysis/LoopInfo.h>
#include <llvm/IR/IntrinsicInst.h>
#include <llvm/IR/PatternMatch.h>
#include <llvm/IR/ProfDataUtils.h>

namespace whilec::codegen {

struct Check {
  llvm::BranchInst* branch;

  // The one that ends the block.
  static std::optional<Check> at(llvm::BasicBlock& block) {
    auto* branch = llvm::dyn_cast<llvm::BranchInst>(block.getTerminator());
    if (branch == nullptr || !branch->isConditional()) return std::nullopt;
    const Check check = {branch};
    return check.isFatal() || check.isLeaving() ? std::optional(check) : std::nullopt;
  }

  static constexpr llvm::StringLiteral leaving = "leaves.small.loop";
  static void markAsLeaving(llvm::Instruction& branch) {
    branch.setMetadata(leaving, llvm::MDNode::get(branch.getContext(), {}));
  }
  [[nodiscard]] bool isFatal() const {
    return llvm::isa<llvm::UnreachableInst>(failure()->getTerminator());
  }
  // A pass that swaps the two sides keeps the mark, but swaps their weights too.
  [[nodiscard]] bool isLeaving() const {
    std::uint64_t first = 0;
    std::uint64_t second = 0;
    return branch->hasMetadata(leaving) && llvm::extractBranchWeights(*branch, first, second) &&
           first < second;
  }

  [[nodiscard]] llvm::Value* fails() const { return branch->getCondition(); }
  [[nodiscard]] llvm::BasicBlock* failure() const { return branch->getSuccessor(0); }
  [[nodiscard]] llvm::BasicBlock* success() const { return branch->getSuccessor(1); }

  // The operation that it guards, if it is for a signed overflow.
  [[nodiscard]] llvm::WithOverflowInst* operation() const {
    namespace pm = llvm::PatternMatch;
    llvm::Value* both = nullptr;
    pm::match(fails(), pm::m_ExtractValue<1>(pm::m_Value(both)));
    auto* checked = llvm::dyn_cast_if_present<llvm::WithOverflowInst>(both);
    return checked != nullptr && checked->isSigned() ? checked : nullptr;
  }

  // Leaves the rest to SimplifyCFG.
  void remove() const { branch->setCondition(llvm::ConstantInt::getFalse(branch->getContext())); }
};

inline std::vector<Check> checksIn(const llvm::Loop& loop) {
  std::vector<Check> checks;
  for (llvm::BasicBlock* block : loop.blocks())
    if (const std::optional<Check> check = Check::at(*block)) checks.push_back(*check);
  return checks;
}

// Besides its checks.
inline bool hasOneExit(const llvm::Loop& loop) {
  return llvm::count_if(loop.blocks(), [&](llvm::BasicBlock* block) {
           return loop.isLoopExiting(block) && !Check::at(*block);
         }) == 1;
}

// A checked operation gives a pair: its result, and this flag.
inline bool isOverflowFlag(const llvm::Value* value) {
  const auto* part = llvm::dyn_cast<llvm::ExtractValueInst>(value);
  return part != nullptr && part->getIndices()[0] == 1;
}

// Is it an operation whose overflow flag is looked at?
inline bool isChecked(const llvm::Instruction& instruction) {
  return llvm::isa<llvm::WithOverflowInst>(instruction) &&
         llvm::any_of(instruction.users(), [](const llvm::User* part) {
           return isOverflowFlag(part) && !part->use_empty();
         });
}

// For an operation that cannot overflow anywhere that it runs, which it then promises with `nsw`.
// The intrinsic is left for a later pass to delete.
inline llvm::Instruction* makePlain(llvm::WithOverflowInst& operation) {
  llvm::BinaryOperator* plain = llvm::BinaryOperator::CreateNSW(
      operation.getBinaryOp(), operation.getLHS(), operation.getRHS(), "", operation.getIterator());
  plain->setDebugLoc(operation.getDebugLoc());
  for (llvm::User* part : operation.users())
    if (llvm::isa<llvm::ExtractValueInst>(part) && !isOverflowFlag(part))
      part->replaceAllUsesWith(plain);
  return plain;
}

} // namespace whilec::codegen
