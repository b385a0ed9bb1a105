#include "codegen/tuning/vector_rounds.h"

#include <llvm/ADT/SmallVectorExtras.h>
#include <llvm/IR/MDBuilder.h>

#include "codegen/tuning/vector_variables.h"

namespace whilec::codegen {
namespace {

class Rounds {
public:
  explicit Rounds(VectorBuilder& builder) : builder_(builder), plan_(builder.plan) {
    for (const Carried& variable : plan_.carried) variables_.emplace_back(builder, variable);
  }

  std::vector<llvm::Value*> emit(const Bounds& bounds, llvm::Value* iterations) {
    const auto starts = llvm::map_to_vector(variables_, std::mem_fn(&VectorVariable::atStart));
    llvm::Value* whole = builder_.CreateAnd(iterations, -std::uint64_t{builder_.perRound});

    llvm::BasicBlock* entry = builder_.GetInsertBlock();
    llvm::BasicBlock* test = builder_.newBlock("vector.test");
    llvm::BasicBlock* round = builder_.newBlock("vector.round");
    llvm::BasicBlock* sure = builder_.newBlock("vector.sure");
    llvm::BasicBlock* end = builder_.newBlock("vector.end");
    builder_.CreateBr(test);
    builder_.SetInsertPoint(test);
    const auto phiFrom = [&](llvm::Value* start) {
      llvm::PHINode* phi = builder_.CreatePHI(start->getType(), 2);
      phi->addIncoming(start, entry);
      return phi;
    };
    llvm::PHINode* done = phiFrom(builder_.getInt64(0));
    vectors_ = llvm::map_to_vector(starts, phiFrom);
    builder_.CreateCondBr(builder_.CreateICmpNE(done, whole), round, end);

    builder_.SetInsertPoint(round);
    llvm::Value* fails = emitBodies(done);
    builder_.CreateCondBr(builder_.CreateOr(fails, exceeds(bounds)), end, sure,
                          llvm::MDBuilder(builder_.getContext()).createUnlikelyBranchWeights());

    builder_.SetInsertPoint(sure);
    for (const auto& [load, store] : plan_.meetings) leaveIfOverwritten(load, store, done, end);
    for (const Access& access : plan_.accesses)
      if (llvm::isa<llvm::StoreInst>(access.instruction)) emitStore(access);
    for (const auto& [variable, vector] : llvm::zip(variables_, vectors_))
      vector->addIncoming(variable.afterRound(vector, bodies_), builder_.GetInsertBlock());
    done->addIncoming(builder_.CreateNUWAdd(done, builder_.getInt64(builder_.perRound)),
                      builder_.GetInsertBlock());
    builder_.CreateBr(test);

    builder_.SetInsertPoint(end);
    std::vector<llvm::Value*> reached;
    for (const auto& [variable, vector] : llvm::zip(variables_, vectors_))
      reached.push_back(variable.atEnd(vector, done));
    return reached;
  }

private:
  // The result is true if a check fails.
  llvm::Value* emitBodies(llvm::Value* done) {
    llvm::Value* failing = builder_.inEveryLane(builder_.getFalse());
    for (unsigned ahead = 0; ahead < builder_.perRound; ahead += builder_.lanes) {
      VectorBody& body =
          bodies_.emplace_back(builder_, builder_.CreateAdd(done, builder_.getInt64(ahead)));
      for (const auto& [carried, variable, vector] : llvm::zip(plan_.carried, variables_, vectors_))
        body.set(carried.phi, variable.forBody(vector, bodies_));
      failing = builder_.CreateOr(body.workOut(), failing);
    }
    return builder_.CreateOrReduce(failing);
  }

  // A number fits in 8 bits with its sign if adding 128 leaves all the higher bits clear. So inputs
  // with the same bound share one test of those bits, and each takes the least bound of its kind.
  llvm::Value* exceeds(const Bounds& bounds) {
    std::array<unsigned, 2> least = {plan_.checkedSums.empty() ? 64 : bitsOfPart, 32};
    for (const auto& [input, bits] : bounds)
      least[isNarrow(bits)] = std::min(least[isNarrow(bits)], bits);

    llvm::Value* const zero = builder_.inEveryLane(builder_.getInt64(0));
    std::array<llvm::Value*, 2> gathered = {zero, zero};
    const auto gather = [&](llvm::Value* vector, llvm::Value* mask, bool kind) {
      vector = builder_.CreateAdd(
          vector, llvm::ConstantInt::get(zero->getType(), 1ULL << (least[kind] - 1)));
      if (mask != nullptr) vector = builder_.CreateSelect(mask, vector, zero);
      gathered[kind] = builder_.CreateOr(vector, gathered[kind]);
    };
    for (VectorBody& body : bodies_)
      for (const auto& [input, bits] : bounds)
        gather(body.vectorOf(input.first), body.maskOf(input.second), isNarrow(bits));
    for (const auto& [variable, vector] : llvm::zip(plan_.carried, vectors_))
      if (plan_.checkedSums.contains(variable.phi)) gather(vector, nullptr, false);

    llvm::Value* high = zero;
    for (const auto& [bits, all] : llvm::zip(least, gathered))
      high =
          builder_.CreateOr(builder_.CreateAnd(all, llvm::APInt::getBitsSetFrom(64, bits)), high);
    return builder_.CreateIsNotNull(
        builder_.CreateBitCast(high, builder_.getIntNTy(64 * builder_.lanes)));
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
    builder_.CreateCondBr(builder_.CreateICmpULT(inRound, builder_.getInt64(builder_.perRound)),
                          meets, after,
                          llvm::MDBuilder(builder_.getContext()).createUnlikelyBranchWeights());

    builder_.SetInsertPoint(meets);
    llvm::Value* wanted =
        builder_.inEveryLane(builder_.CreateTrunc(inRound, builder_.getInt32Ty()));
    llvm::Value* order = builder_.orderOfLanes(wanted->getType());
    llvm::Value* stores = builder_.inEveryLane(builder_.getFalse());
    for (VectorBody& body : bodies_) {
      stores = builder_.CreateOr(builder_.CreateAnd(builder_.CreateICmpEQ(order, wanted),
                                                    body.maskOf(store.instruction->getParent())),
                                 stores);
      order = builder_.CreateAdd(order, llvm::ConstantInt::get(order->getType(), builder_.lanes));
    }
    builder_.CreateCondBr(builder_.CreateOrReduce(stores), end, after);
    builder_.SetInsertPoint(after);
  }

  // In the arm of an `if`, the lanes whose mask is off get their old values back. If all are off,
  // nothing is written, or a huge and nearly empty array would come to take real memory.
  void emitStore(const Access& store) {
    llvm::Value* mask = builder_.inEveryLane(builder_.getFalse());
    for (VectorBody& body : bodies_)
      mask = builder_.CreateOr(body.maskOf(store.instruction->getParent()), mask);
    llvm::BasicBlock* some = builder_.newBlock("vector.store");
    llvm::BasicBlock* after = builder_.newBlock("vector.stored");
    builder_.CreateCondBr(builder_.CreateOrReduce(mask), some, after);
    builder_.SetInsertPoint(some);
    for (VectorBody& body : bodies_) body.store(store);
    builder_.CreateBr(after);
    builder_.SetInsertPoint(after);
  }

  VectorBuilder& builder_;
  const VectorPlan& plan_;
  std::vector<VectorVariable> variables_;
  llvm::SmallVector<llvm::PHINode*> vectors_; // their lanes, as a round starts
  std::vector<VectorBody> bodies_;
};

} // namespace

std::vector<llvm::Value*> emitRounds(VectorBuilder& builder, const Bounds& bounds,
                                     llvm::Value* iterations) {
  return Rounds(builder).emit(bounds, iterations);
}

} // namespace whilec::codegen
