// Puts a vector loop in front of a loop over arrays. It makes up to 32 iterations in each round,
// for as long as it is sure that none of them fails or leaves the loop. The ordinary loop, with all
// its checks, then carries on from there. So it makes the last few iterations, and reports any
// error.
//
//     if the processor has AVX2, and the loop has many iterations to go:
//       iterations := as many as the loop's limits and the arrays' sizes allow
//       while a whole round is left: work it out; if in doubt, stop; store its results
//       bring the variables up to date
//     the ordinary loop
//
// The rounds make no check of an index, since the count of iterations is first cut down to what
// every array's size allows, and to what keeps a store from meeting a load of the same round.
//
// plan.h says which loops can have one, bounds.h why nothing in it overflows, and
// rounds.h what a round does.
#include <llvm/Transforms/Utils/LoopUtils.h>

#include "codegen/tuning/avx2.h"
#include "codegen/tuning/effort.h"
#include "codegen/tuning/passes.h"
#include "codegen/tuning/vectors/rounds.h"

namespace whilec::codegen {
namespace {

constexpr llvm::StringLiteral avx512Feature = "+avx512dq";

// `new` keeps it just before the elements (runtime/arrays.h).
llvm::Value* loadArraySize(llvm::IRBuilderBase& builder, llvm::Value* elements) {
  llvm::Type* type = builder.getInt64Ty();
  return builder.CreateLoad(
      type, builder.CreateGEP(type, elements, llvm::ConstantInt::getSigned(type, -1)), "size");
}

class VectorLoop {
public:
  VectorLoop(VectorPlan& plan, Bounds bounds)
      : plan_(plan), before_(plan.loop->getLoopPreheader()), function_(*before_->getParent()),
        builder_(plan, std::move(bounds), isKnownToHave(function_, avx512Feature) ? 512 : 256) {
    builder_.SetCurrentDebugLocation(plan.loop->getHeader()->getTerminator()->getDebugLoc());
  }

  // Returns the blocks that need AVX2, if there are any.
  llvm::SmallVector<llvm::BasicBlock*> emit() {
    constexpr unsigned fewestIterations = 24; // or starting does not pay
    if (dependsOnLastIteration()) return {};
    llvm::Value* iterations = nullptr;
    for (const Limit& limit : plan_.limits) {
      llvm::Value* own = iterationsTo(limit);
      const auto* known = llvm::dyn_cast<llvm::ConstantInt>(own);
      if (known != nullptr && known->getZExtValue() < fewestIterations) return {};
      iterations = iterations == nullptr ? own : least(iterations, own);
    }
    llvm::Value* isWorthIt =
        builder_.CreateICmpUGE(iterations, builder_.getInt64(fewestIterations));
    for (const Access& access : plan_.accesses) // before its `new`, an array has no size to read
      isWorthIt = builder_.CreateAnd(isWorthIt, builder_.CreateIsNotNull(access.elements));
    if (!isKnownToHave(function_, avx2Feature))
      isWorthIt = builder_.CreateAnd(isWorthIt, hasAvx2(builder_));

    llvm::BasicBlock* ordinary = before_->splitBasicBlock(before_->getTerminator(), "loop.rest");
    llvm::BasicBlock* start = builder_.newBlock("vectors");
    before_->getTerminator()->eraseFromParent();
    builder_.SetInsertPoint(before_);
    builder_.CreateCondBr(isWorthIt, start, ordinary);

    builder_.SetInsertPoint(start);
    const std::vector<llvm::Value*> reached =
        emitRounds(builder_, iterationsWithinBounds(iterationsWithinArrays(iterations)));
    builder_.CreateBr(ordinary);
    for (const auto& [variable, value] : llvm::zip(plan_.carried, reached)) {
      llvm::PHINode* resumed = llvm::PHINode::Create(value->getType(), 2, "", ordinary->begin());
      resumed->addIncoming(variable.phi->getIncomingValueForBlock(ordinary), before_);
      resumed->addIncoming(value, builder_.GetInsertBlock());
      variable.phi->setIncomingValueForBlock(ordinary, resumed);
    }
    // Unrolling the ordinary loop would take as long to compile as all of this. It pays only if the
    // loop may be left with more than a few iterations, for numbers that are large but not rare.
    if (llvm::none_of(builder_.bounds.inputs,
                      [](const auto& input) { return isNarrow(input.second.bits); })) {
      plan_.loop->setLoopAlreadyUnrolled();
      llvm::addStringMetadataToLoop(plan_.loop, notToVectorise, 1);
    }
    return llvm::to_vector_of<llvm::BasicBlock*>(
        llvm::make_pointer_range(llvm::make_range(start->getIterator(), function_.end())));
  }

private:
  llvm::Value* iterationsTo(const Limit& limit) {
    llvm::Value* from = builder_.atStart(limit.counter);
    llvm::Value* to = builder_.atStart(limit.limit);
    llvm::Value* holds = builder_.CreateICmp(limit.stays, from, to);
    if (limit.stays == llvm::CmpInst::ICMP_ULT && limit.step < 0) // an index that walks down
      to = llvm::ConstantInt::getSigned(to->getType(), -1);
    llvm::Value* way = builder_.CreateZExt(limit.step > 0 ? builder_.CreateSub(to, from)
                                                          : builder_.CreateSub(from, to),
                                           builder_.getInt64Ty());
    if (limit.reachesLimit()) way = builder_.CreateAdd(way, builder_.getInt64(1));
    return zeroUnless(holds, builder_.CreateUDiv(way, builder_.getInt64(std::abs(limit.step))));
  }

  // A round reads every lane's element, even in an arm that the iteration does not take.
  llvm::Value* iterationsWithinArrays(llvm::Value* iterations) {
    for (const Access& access : plan_.accesses) {
      llvm::Value* first = builder_.firstIndex(access);
      llvm::Value* size = loadArraySize(builder_, access.elements);
      if (access.step > 0) iterations = least(iterations, builder_.CreateSub(size, first));
      if (access.step < 0)
        iterations = least(iterations, builder_.CreateAdd(first, builder_.getInt64(1)));
      iterations = zeroUnless(builder_.CreateICmpULT(first, size), iterations);
    }
    for (const auto& [earlier, later] : plan_.conflicts) {
      llvm::Value* gap =
          builder_.CreateSub(builder_.firstIndex(earlier), builder_.firstIndex(later));
      if (earlier.step == later.step) {
        iterations = zeroUnless(builder_.CreateNot(isTooClose(earlier, later, gap)), iterations);
      } else { // they must not meet
        gap = builder_.CreateBinaryIntrinsic(llvm::Intrinsic::abs, gap, builder_.getFalse());
        iterations =
            least(iterations,
                  builder_.CreateUDiv(gap, builder_.getInt64(std::abs(earlier.step - later.step))));
      }
    }
    return iterations;
  }

  // A linear input fits its bound if its first and last values do, so the rounds need not test it.
  // Nor need they test a slow sum.
  llvm::Value* iterationsWithinBounds(llvm::Value* iterations) {
    llvm::Value* all = builder_.getTrue();
    const auto mustFit = [&](llvm::Value* value, unsigned bits) {
      llvm::Value* narrow = builder_.CreateTrunc(value, builder_.getIntNTy(bits));
      all = builder_.CreateAnd(
          builder_.CreateICmpEQ(builder_.CreateSExt(narrow, value->getType()), value), all);
    };
    builder_.bounds.inputs.remove_if([&](const std::pair<llvm::Value*, Bound>& input) {
      const std::optional<std::int64_t> step = plan_.induction.constantStepOf(input.first);
      if (!step) return false;
      // No array has 2^47 elements, and no step 2^15, so if the first fits, the last cannot wrap.
      llvm::Value* first = builder_.atStart(input.first);
      mustFit(first, input.second.bits);
      mustFit(builder_.advanced(first, *step, iterations), input.second.bits);
      return true;
    });
    for (llvm::PHINode* sum : builder_.bounds.slowSums) {
      mustFit(builder_.atStart(sum), bitsOfPart - 1);
      iterations =
          least(iterations, builder_.getInt64(1ULL << (bitsOfPart - 1 - bitsOfSlowAmount)));
    }
    return zeroUnless(all, iterations);
  }

  // A round makes all its loads, and then its stores. That is wrong if a load should have seen a
  // store of the same round, or if the stores would come in the wrong order.
  llvm::Value* isTooClose(const Access& earlier, const Access& later, llvm::Value* gap) {
    // After so many iterations, the later access comes to the element that the earlier one has now.
    llvm::Value* lag = builder_.CreateMul(gap, builder_.getInt64(earlier.step));
    if (later.instruction->mayWriteToMemory())
      return builder_.CreateICmpULT(builder_.CreateNot(lag),
                                    builder_.getInt64(builder_.perRound - 1)); // -1, -2, …
    return builder_.CreateICmpULT(lag, builder_.getInt64(builder_.perRound));
  }

  // As in `a[i] := a[i - 1] + x`, where isTooClose is known to hold before the program runs.
  bool dependsOnLastIteration() {
    return llvm::any_of(plan_.conflicts, [&](const std::pair<Access, Access>& conflict) {
      const auto& [earlier, later] = conflict;
      const std::optional<std::int64_t> gap =
          plan_.induction.difference(earlier.index, later.index);
      return gap && isTooClose(earlier, later, builder_.getInt64(*gap)) == builder_.getTrue();
    });
  }

  llvm::Value* least(llvm::Value* a, llvm::Value* b) {
    return builder_.CreateBinaryIntrinsic(llvm::Intrinsic::umin, a, b);
  }
  llvm::Value* zeroUnless(llvm::Value* holds, llvm::Value* iterations) {
    return builder_.CreateSelect(holds, iterations, builder_.getInt64(0));
  }

  VectorPlan& plan_;
  llvm::BasicBlock* before_;
  llvm::Function& function_;
  VectorBuilder builder_;
};

} // namespace

bool vectoriseLoops(llvm::Function& function, llvm::FunctionAnalysisManager& analyses) {
  if (effortFor(function) == Effort::Tidy || effortFor(function) == Effort::None ||
      !isForX86(function))
    return false;
  llvm::LoopInfo& loops = analyses.getResult<llvm::LoopAnalysis>(function);
  const llvm::DominatorTree& dominators = analyses.getResult<llvm::DominatorTreeAnalysis>(function);
  std::vector<VectorPlan> plans;
  for (llvm::Loop* loop : loops.getLoopsInPreorder())
    if (std::optional<VectorPlan> plan = planVectors(*loop, loops, dominators))
      plans.push_back(std::move(*plan));

  for (VectorPlan& plan : plans) {
    std::optional<Bounds> bounds = boundsFor(plan, isKnownToHave(function, avx512Feature));
    if (!bounds) continue;
    const llvm::SmallVector<llvm::BasicBlock*> blocks = VectorLoop(plan, std::move(*bounds)).emit();
    if (blocks.empty()) continue;
    if (llvm::Function* own = moveToAvx2Function(blocks)) setEffort(*own, Effort::Tidy);
  }
  return !plans.empty();
}

} // namespace whilec::codegen
