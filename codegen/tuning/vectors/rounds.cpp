#include "codegen/tuning/vectors/rounds.h"

#include <llvm/ADT/SmallVectorExtras.h>

#include "codegen/ir/unlikely_branch.h"
#include "codegen/tuning/vectors/doubt.h"
#include "codegen/tuning/vectors/variables.h"

namespace whilec::codegen {
namespace {

// How far the rounds have come: the iterations that are done, and each variable's lanes.
struct Progress {
  llvm::Value* done;
  llvm::SmallVector<llvm::Value*> lanes;
};

class Rounds {
public:
  Rounds(VectorBuilder& builder, std::span<VectorVariable> variables, unsigned perRound,
         BoundsTest& isBeyond)
      : builder_(builder), plan_(builder.plan), variables_(variables), perRound_(perRound),
        isBeyond_(isBeyond) {}

  Progress emit(const Progress& before, llvm::Value* iterations) {
    llvm::Value* whole = builder_.CreateAnd(iterations, -std::uint64_t{perRound_});

    llvm::BasicBlock* entry = builder_.GetInsertBlock();
    llvm::BasicBlock* test = builder_.newBlock("vector.test");
    llvm::BasicBlock* round = builder_.newBlock("vector.round");
    llvm::BasicBlock* within = builder_.newBlock("vector.within");
    llvm::BasicBlock* sure = builder_.newBlock("vector.sure");
    llvm::BasicBlock* end = builder_.newBlock("vector.end");
    builder_.CreateBr(test);
    builder_.SetInsertPoint(test);
    const auto phiFrom = [&](llvm::Value* start) {
      llvm::PHINode* phi = builder_.CreatePHI(start->getType(), 2);
      phi->addIncoming(start, entry);
      return phi;
    };
    llvm::PHINode* done = phiFrom(before.done);
    vectors_ = llvm::map_to_vector(before.lanes, phiFrom);
    builder_.CreateCondBr(builder_.CreateICmpNE(done, whole), round, end);

    builder_.SetInsertPoint(round);
    llvm::Value* fails = emitBodies(done);
    unlikelyBranch(builder_, isBeyond_(builder_, bodies_, partsOfSums()), end, within);
    builder_.SetInsertPoint(within);
    unlikelyBranch(builder_, fails, end, sure);

    builder_.SetInsertPoint(sure);
    for (const auto& [load, store] : plan_.meetings) leaveIfOverwritten(load, store, done, end);
    for (const Stores& stores : plan_.stores) emitStores(stores);
    for (const auto& [variable, vector] : llvm::zip(variables_, vectors_))
      vector->addIncoming(variable.afterRound(vector, bodies_), builder_.GetInsertBlock());
    done->addIncoming(builder_.CreateNUWAdd(done, builder_.getInt64(perRound_)),
                      builder_.GetInsertBlock());
    builder_.CreateBr(test);

    builder_.SetInsertPoint(end);
    return {done, {vectors_.begin(), vectors_.end()}};
  }

private:
  // The result is true if a check fails.
  llvm::Value* emitBodies(llvm::Value* done) {
    llvm::Value* failing = builder_.inEveryLane(builder_.getFalse());
    for (unsigned ahead = 0; ahead < perRound_; ahead += builder_.lanes) {
      VectorBody& body =
          bodies_.emplace_back(builder_, builder_.CreateAdd(done, builder_.getInt64(ahead)));
      for (const auto& [carried, variable, vector] : llvm::zip(plan_.carried, variables_, vectors_))
        body.set(carried.phi, variable.forBody(vector, bodies_));
      failing = builder_.CreateOr(body.workOut(), failing);
    }
    return builder_.CreateOrReduce(failing);
  }

  [[nodiscard]] std::vector<llvm::Value*> partsOfSums() const {
    std::vector<llvm::Value*> parts;
    for (const auto& [variable, vector] : llvm::zip(plan_.carried, vectors_))
      if (plan_.checkedSums.contains(variable.phi) &&
          !llvm::is_contained(builder_.bounds.slowSums, variable.phi))
        parts.push_back(vector);
    return parts;
  }

  // A round loads a fixed element once for all its lanes, which is wrong if one of them stores it.
  // Only one round comes to that element, so the others need not look at their masks.
  void leaveIfOverwritten(const Access& load, const Access& store, llvm::Value* done,
                          llvm::BasicBlock* end) {
    llvm::Value* gap = builder_.CreateSub(builder_.firstIndex(load), builder_.firstIndex(store));
    llvm::Value* inRound =
        builder_.CreateSub(builder_.CreateMul(gap, builder_.getInt64(store.step)), done);
    llvm::BasicBlock* meets = builder_.newBlock("vector.meets");
    llvm::BasicBlock* after = builder_.newBlock("vector.apart");
    unlikelyBranch(builder_, builder_.CreateICmpULT(inRound, builder_.getInt64(perRound_)), meets,
                   after);

    builder_.SetInsertPoint(meets);
    llvm::Value* wanted =
        builder_.inEveryLane(builder_.CreateTrunc(inRound, builder_.getInt32Ty()));
    llvm::Value* order = builder_.orderOfLanes(wanted->getType());
    llvm::Value* stores = builder_.inEveryLane(builder_.getFalse());
    for (VectorBody& body : bodies_) {
      stores = builder_.CreateOr(
          builder_.CreateAnd(builder_.CreateICmpEQ(order, wanted), body.maskOf(blockOf(store))),
          stores);
      order = builder_.CreateAdd(order, llvm::ConstantInt::get(order->getType(), builder_.lanes));
    }
    builder_.CreateCondBr(builder_.CreateOrReduce(stores), end, after);
    builder_.SetInsertPoint(after);
  }

  // In the arm of an `if`, the lanes whose mask is off get their old values back. If all are off,
  // nothing is written, or a huge and nearly empty array would come to take real memory.
  void emitStores(const Stores& stores) {
    llvm::Value* mask = builder_.inEveryLane(builder_.getInt1(stores.isCertain));
    for (VectorBody& body : bodies_)
      for (const Access& store : stores.accesses)
        mask = builder_.CreateOr(body.maskOf(blockOf(store)), mask);
    llvm::BasicBlock* some = builder_.newBlock("vector.store");
    llvm::BasicBlock* after = builder_.newBlock("vector.stored");
    builder_.CreateCondBr(builder_.CreateOrReduce(mask), some, after);
    builder_.SetInsertPoint(some);
    for (VectorBody& body : bodies_) body.store(stores);
    builder_.CreateBr(after);
    builder_.SetInsertPoint(after);
  }

  VectorBuilder& builder_;
  const VectorPlan& plan_;
  std::span<VectorVariable> variables_;
  unsigned perRound_;
  BoundsTest& isBeyond_;
  llvm::SmallVector<llvm::PHINode*> vectors_; // their lanes, as a round starts
  std::vector<VectorBody> bodies_;
};

} // namespace

std::vector<llvm::Value*> emitRounds(VectorBuilder& builder, llvm::Value* iterations) {
  std::vector<VectorVariable> variables;
  variables.reserve(builder.plan.carried.size());
  for (const Carried& variable : builder.plan.carried) variables.emplace_back(builder, variable);
  Progress progress = {builder.getInt64(0),
                       llvm::map_to_vector(variables, std::mem_fn(&VectorVariable::atStart))};
  const auto goOn = [&](unsigned perRound, BoundsTest& isBeyond) {
    progress = Rounds(builder, variables, perRound, isBeyond).emit(progress, iterations);
  };
  goOn(builder.perRound, isBeyondInAnyLane);
  // The quick test fails at a stand-in for infinity, as in `if d[i] < infinity then s += d[i]`.
  // Where there is one there are usually more, so the rounds that look at the masks keep going.
  if (llvm::any_of(builder.bounds.inputs,
                   [](const auto& input) { return !input.second.arms.empty(); }))
    goOn(builder.perRound, isBeyondWhereItCounts);
  // The longest rounds would leave so much to the ordinary loop that short ones pay for their code.
  if (builder.perRound == mostPerRound) goOn(builder.lanes, isBeyondWhereItCounts);

  std::vector<llvm::Value*> reached;
  for (const auto& [variable, lanes] : llvm::zip(variables, progress.lanes))
    reached.push_back(variable.atEnd(lanes, progress.done));
  return reached;
}

} // namespace whilec::codegen
