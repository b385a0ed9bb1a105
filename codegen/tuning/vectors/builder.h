// What all the parts of one vector loop are emitted with: its plan and bounds, its shape, and some
// shorthands.
#pragma once

#include <bit>
#include <functional>

#include <llvm/IR/IRBuilder.h>

#include "codegen/tuning/frozen.h"
#include "codegen/tuning/vectors/promises.h"

namespace whilec::codegen {

struct VectorBuilder : llvm::IRBuilder<> {
  VectorBuilder(VectorPlan& loopPlan, Bounds loopBounds, unsigned registerBits)
      : IRBuilder(loopPlan.loop->getLoopPreheader()->getTerminator()), plan(loopPlan),
        before(GetInsertBlock()), bounds(std::move(loopBounds)),
        promises(findPromises(plan, bounds)),
        lanes(registerBits /
              llvm::getLoadStoreType(plan.accesses[0].instruction)->getIntegerBitWidth()),
        perRound(std::min(mostPerRound, copiesOfBody() * lanes)),
        isReversed(llvm::find_if(plan.accesses, std::mem_fn(&Access::step))->step < 0) {}

  // More copies share a round's own costs, but each wants a register for each access, out of 16.
  // Beyond four they pay only for the sum of one array, which has little else to do.
  [[nodiscard]] unsigned copiesOfBody() const {
    if (plan.accesses.size() == 1 && bounds.inputs.size() <= 1 && !plan.checkedSums.empty())
      return 8;
    return std::clamp(std::bit_floor(16 / static_cast<unsigned>(plan.accesses.size())), 1U, 4U);
  }

  // A value from before the loop. The rounds test some that the loop might never come to, so each
  // is frozen, and only once, so that all its uses agree.
  llvm::Value* fromBefore(llvm::Value* value) {
    llvm::Value*& known = frozenValues[value];
    llvm::IRBuilder<> atEntry(before->getTerminator());
    return known != nullptr ? known : known = frozen(atEntry, value);
  }
  // The value that something with a step has in the first iteration, worked out before the loop.
  llvm::Value* atStart(llvm::Value* value) {
    return plan.induction.valueAt(
        value, nullptr,
        {[&](llvm::Value* invariant) { return fromBefore(invariant); },
         [&](BinaryOperation binary) { return CreateBinOp(binary.op, binary.left, binary.right); },
         [&](llvm::Value* tagged) { return CreateAShr(tagged, 1); }});
  }
  llvm::Value* firstIndex(const Access& access) {
    return CreateSExt(atStart(access.index), getInt64Ty());
  }
  llvm::Value* advanced(llvm::Value* start, std::int64_t step, llvm::Value* iterations) {
    return CreateAdd(
        start, CreateMul(iterations, llvm::ConstantInt::getSigned(iterations->getType(), step)));
  }
  // For each lane, how many of its register's iterations come before its own.
  llvm::Value* orderOfLanes(llvm::Type* vectorType) {
    llvm::Value* order = CreateStepVector(vectorType);
    return isReversed ? CreateVectorReverse(order) : order;
  }
  llvm::Value* inEveryLane(llvm::Value* value) { return CreateVectorSplat(lanes, value); }
  llvm::BasicBlock* newBlock(const char* name) {
    return llvm::BasicBlock::Create(getContext(), name, GetInsertBlock()->getParent());
  }

  VectorPlan& plan;
  llvm::BasicBlock* const before; // the loop's preheader, as it was
  llvm::DenseMap<llvm::Value*, llvm::Value*> frozenValues;
  Bounds bounds;
  const llvm::DenseSet<llvm::Value*> promises;
  const unsigned lanes;    // of one register
  const unsigned perRound; // iterations, at most
  const bool isReversed;   // If the loop walks down its first array, so do the lanes.
};

} // namespace whilec::codegen
