// Puts a vector loop in front of a loop over arrays. It makes 8 or 16 iterations in each round, for
// as long as it is sure that none of them fails or leaves the loop. The ordinary loop, with all its
// checks, then carries on from there. So it makes the last few iterations, and reports any error.
//
//     if the processor has AVX2, and the loop has many iterations to go:
//       iterations := as many as the loop's test and the arrays' sizes allow
//       while a whole round is left: work it out; if in doubt, stop; store its results
//       bring the variables up to date
//     the ordinary loop
//
// The rounds make no check of an index, since the count of iterations is first cut down to what
// every array's size allows, and to what keeps a store from meeting a load of the same round.
//
// vector_plan.h says which loops can have one, and vector_body.h what a round does.
#include <llvm/ADT/SmallVectorExtras.h>
#include <llvm/IR/MDBuilder.h>
#include <llvm/TargetParser/Triple.h>
#include <llvm/Transforms/Utils/CodeExtractor.h>

#include "codegen/ir/runtime_calls.h"
#include "codegen/tuning/effort.h"
#include "codegen/tuning/passes.h"
#include "codegen/tuning/vector_body.h"

namespace whilec::codegen {
namespace {

constexpr llvm::StringLiteral featuresKey = "target-features";
constexpr llvm::StringLiteral avx2Feature = "+avx2";

bool isKnownToHaveAvx2(const llvm::Function& function) {
  return function.getFnAttribute(featuresKey).getValueAsString().contains(avx2Feature);
}

class VectorLoop {
public:
  explicit VectorLoop(const VectorPlan& plan)
      : plan_(plan), loop_(*plan.loop), before_(loop_.getLoopPreheader()),
        function_(*before_->getParent()), builder_(before_->getTerminator()),
        lanes_(plan.accesses.size() == 1 ||
                       llvm::getLoadStoreType(plan.accesses[0].instruction)->isIntegerTy(32)
                   ? VectorBody::mostLanes
                   : VectorBody::mostLanes / 2),
        isReversed_(llvm::find_if(plan.accesses, [](const Access& access) {
                      return access.step != 0;
                    })->step < 0) {
    builder_.SetCurrentDebugLocation(loop_.getHeader()->getTerminator()->getDebugLoc());
  }

  // Returns the blocks that need AVX2, if there are any.
  llvm::SmallVector<llvm::BasicBlock*> emit() {
    llvm::Value* iterations = iterationsToLimits();
    if (const auto* known = llvm::dyn_cast<llvm::ConstantInt>(iterations);
        (known != nullptr && known->getZExtValue() < fewestIterations) || dependsOnLastIteration())
      return {};
    llvm::Value* isWorthIt =
        builder_.CreateICmpUGE(iterations, builder_.getInt64(fewestIterations));
    for (const Access& access : plan_.accesses) // before its `new`, an array has no size to read
      isWorthIt = builder_.CreateAnd(isWorthIt, builder_.CreateIsNotNull(access.elements));
    if (!isKnownToHaveAvx2(function_)) isWorthIt = builder_.CreateAnd(isWorthIt, hasAvx2(builder_));

    llvm::BasicBlock* ordinary = before_->splitBasicBlock(before_->getTerminator(), "loop.rest");
    llvm::BasicBlock* start = newBlock("vectors");
    before_->getTerminator()->eraseFromParent();
    builder_.SetInsertPoint(before_);
    builder_.CreateCondBr(isWorthIt, start, ordinary);

    builder_.SetInsertPoint(start);
    const std::vector<llvm::Value*> reached = emitRounds(iterationsWithinArrays(iterations));
    builder_.CreateBr(ordinary);
    for (const auto& [variable, value] : llvm::zip(plan_.carried, reached)) {
      llvm::PHINode* resumed = llvm::PHINode::Create(value->getType(), 2, "", ordinary->begin());
      resumed->addIncoming(variable.phi->getIncomingValueForBlock(ordinary), before_);
      resumed->addIncoming(value, builder_.GetInsertBlock());
      variable.phi->setIncomingValueForBlock(ordinary, resumed);
    }
    return llvm::to_vector_of<llvm::BasicBlock*>(
        llvm::make_pointer_range(llvm::make_range(start->getIterator(), function_.end())));
  }

private:
  using Access = VectorPlan::Access;
  using Carried = VectorPlan::Carried;
  static constexpr std::uint64_t fewestIterations = 24; // fewer do not pay for getting started

  llvm::Value* iterationsToLimits() {
    llvm::Value* iterations = nullptr;
    for (const VectorPlan::Limit& limit : plan_.limits) {
      llvm::Value* from = atStart(limit.counter);
      llvm::Value* to = atStart(limit.bound);
      llvm::Value* way = builder_.CreateZExt(limit.step > 0 ? builder_.CreateSub(to, from)
                                                            : builder_.CreateSub(from, to),
                                             builder_.getInt64Ty());
      if (llvm::CmpInst::isNonStrictPredicate(limit.stays))
        way = builder_.CreateAdd(way, signed64(1));
      llvm::Value* own = zeroUnless(builder_.CreateICmp(limit.stays, from, to),
                                    builder_.CreateUDiv(way, signed64(std::abs(limit.step))));
      iterations = iterations == nullptr ? own : least(iterations, own);
    }
    return iterations;
  }

  // A round reads every lane's element, even in an arm that the iteration does not take.
  llvm::Value* iterationsWithinArrays(llvm::Value* iterations) {
    for (const Access& access : plan_.accesses) {
      llvm::Value* first = firstIndex(access);
      llvm::Value* size = loadArraySize(builder_, access.elements);
      if (access.step > 0) iterations = least(iterations, builder_.CreateSub(size, first));
      if (access.step < 0) iterations = least(iterations, builder_.CreateAdd(first, signed64(1)));
      iterations = zeroUnless(builder_.CreateICmpULT(first, size), iterations);
    }
    forEachInterference([&](const Access& earlier, const Access& later) {
      llvm::Value* gap = builder_.CreateSub(firstIndex(earlier), firstIndex(later));
      if (earlier.step == later.step) {
        iterations = zeroUnless(builder_.CreateNot(isTooClose(earlier, later, gap)), iterations);
      } else { // they must not meet
        gap = builder_.CreateBinaryIntrinsic(llvm::Intrinsic::abs, gap, builder_.getFalse());
        iterations = least(iterations,
                           builder_.CreateUDiv(gap, signed64(std::abs(earlier.step - later.step))));
      }
    });
    return iterations;
  }

  // A round makes all its loads, and then its stores. That is wrong if a load should have seen a
  // store of the same round, or if the stores would come in the wrong order.
  llvm::Value* isTooClose(const Access& earlier, const Access& later, llvm::Value* gap) {
    // After so many iterations, the later access comes to the element that the earlier one has now.
    llvm::Value* lag = builder_.CreateMul(gap, signed64(earlier.step));
    if (later.instruction->mayWriteToMemory())
      return builder_.CreateICmpULT(builder_.CreateNot(lag), signed64(lanes_ - 1)); // -1, -2, …
    return builder_.CreateICmpULT(lag, signed64(lanes_));
  }

  // As in `a[i] := a[i - 1] + x`, where isTooClose is known to hold before the program runs.
  bool dependsOnLastIteration() {
    const auto split = [](llvm::Value* index) -> std::pair<llvm::Value*, std::int64_t> {
      const std::optional<BinaryOperation> binary = BinaryOperation::of(index);
      if (!binary || binary->op > BinaryOp::Subtract ||
          !llvm::isa<llvm::ConstantInt>(binary->right))
        return {index, 0};
      const auto offset =
          static_cast<std::int32_t>(llvm::cast<llvm::ConstantInt>(binary->right)->getSExtValue());
      return {binary->left, binary->op == BinaryOp::Add ? offset : -std::int64_t{offset}};
    };
    bool depends = false;
    forEachInterference([&](const Access& earlier, const Access& later) {
      const auto [base, offset] = split(earlier.index);
      const auto [laterBase, laterOffset] = split(later.index);
      depends |= base == laterBase &&
                 isTooClose(earlier, later, signed64(offset - laterOffset)) == builder_.getTrue();
    });
    return depends;
  }

  template <typename OnPair>
  void forEachInterference(OnPair onPair) const {
    for (std::size_t later = 0; later < plan_.accesses.size(); ++later)
      for (std::size_t earlier = 0; earlier < later; ++earlier)
        if (mayInterfere(plan_.accesses[earlier], plan_.accesses[later]))
          onPair(plan_.accesses[earlier], plan_.accesses[later]);
  }

  // Returns the variables' values after the last round that counted.
  std::vector<llvm::Value*> emitRounds(llvm::Value* iterations) {
    std::vector<llvm::Value*> starts;
    for (const Carried& variable : plan_.carried) {
      llvm::Value* value = atStart(variable.phi);
      starts.push_back(lanesAtStart(variable, value));
      if (!plan_.checkedSums.contains(variable.phi)) continue;
      const unsigned bits = value->getType()->getIntegerBitWidth();
      llvm::Value* narrow =
          builder_.CreateTrunc(value, builder_.getIntNTy(VectorBody::bitsOfPart(bits)));
      iterations = zeroUnless(
          builder_.CreateICmpEQ(builder_.CreateSExt(narrow, value->getType()), value), iterations);
    }
    llvm::Value* whole = builder_.CreateAnd(iterations, signed64(-std::int64_t{lanes_}));

    llvm::BasicBlock* entry = builder_.GetInsertBlock();
    llvm::BasicBlock* test = newBlock("vector.test");
    llvm::BasicBlock* round = newBlock("vector.round");
    llvm::BasicBlock* sure = newBlock("vector.sure");
    llvm::BasicBlock* end = newBlock("vector.end");
    builder_.CreateBr(test);
    builder_.SetInsertPoint(test);
    const auto phiFrom = [&](llvm::Value* start) {
      llvm::PHINode* phi = builder_.CreatePHI(start->getType(), 2);
      phi->addIncoming(start, entry);
      return phi;
    };
    llvm::PHINode* done = phiFrom(signed64(0));
    const llvm::SmallVector<llvm::PHINode*> vectors = llvm::map_to_vector(starts, phiFrom);
    builder_.CreateCondBr(builder_.CreateICmpNE(done, whole), round, end);

    builder_.SetInsertPoint(round);
    VectorBody body(plan_, builder_, lanes_, isReversed_);
    for (const auto& [variable, vector] : llvm::zip(plan_.carried, vectors))
      body.set(variable.phi, vector);
    for (const Access& access : plan_.accesses)
      body.set(access,
               builder_.CreateGEP(llvm::getLoadStoreType(access.instruction), access.elements,
                                  advanced(firstIndex(access), access.step, done)));
    builder_.CreateCondBr(body.workOut(), end, sure,
                          llvm::MDBuilder(function_.getContext()).createUnlikelyBranchWeights());

    builder_.SetInsertPoint(sure);
    body.store();
    for (const auto& [variable, vector] : llvm::zip(plan_.carried, vectors))
      vector->addIncoming(
          variable.role == Carried::Induction
              ? advanced(vector, variable.step, llvm::ConstantInt::get(vector->getType(), lanes_))
              : body.vectorOf(variable.phi->getIncomingValueForBlock(loop_.getLoopLatch())),
          builder_.GetInsertBlock());
    done->addIncoming(builder_.CreateNUWAdd(done, signed64(lanes_)), builder_.GetInsertBlock());
    // LLVM would unroll the rounds, which takes time to compile and gains none.
    llvm::LLVMContext& context = function_.getContext();
    llvm::MDNode* rolled =
        llvm::MDNode::get(context, llvm::MDString::get(context, "llvm.loop.unroll.disable"));
    builder_.CreateBr(test)->setMetadata(
        llvm::LLVMContext::MD_loop,
        llvm::makePostTransformationMetadata(context, nullptr, {}, rolled));

    builder_.SetInsertPoint(end);
    std::vector<llvm::Value*> reached;
    for (const auto& [variable, vector] : llvm::zip(plan_.carried, vectors))
      reached.push_back(reduced(variable, vector, done));
    return reached;
  }

  llvm::Value* lanesAtStart(const Carried& variable, llvm::Value* value) {
    llvm::Value* same = builder_.CreateVectorSplat(lanes_, value);
    if (variable.role == Carried::Sum)
      return builder_.CreateInsertElement(llvm::Constant::getNullValue(same->getType()), value,
                                          signed64(0));
    if (variable.role != Carried::Induction) return same;
    llvm::Value* order = builder_.CreateStepVector(same->getType());
    return advanced(same, variable.step, isReversed_ ? builder_.CreateVectorReverse(order) : order);
  }

  llvm::Value* reduced(const Carried& variable, llvm::Value* vector, llvm::Value* done) {
    switch (variable.role) {
    case Carried::Sum: return builder_.CreateAddReduce(vector);
    case Carried::Minimum: return builder_.CreateIntMinReduce(vector, true);
    case Carried::Maximum: return builder_.CreateIntMaxReduce(vector, true);
    case Carried::Latest:
      return builder_.CreateExtractElement(vector, isReversed_ ? 0 : lanes_ - 1);
    default:
      return advanced(atStart(variable.phi), variable.step,
                      builder_.CreateTrunc(done, variable.phi->getType()));
    }
  }

  // The value that something with a step has in the first iteration. It is worked out before the
  // loop.
  llvm::Value* atStart(llvm::Value* value) {
    if (loop_.isLoopInvariant(value)) return value;
    if (llvm::Value* known = starts_.lookup(value)) return known;
    if (auto* phi = llvm::dyn_cast<llvm::PHINode>(value))
      return phi->getIncomingValueForBlock(loop_.getLoopPreheader());
    const BinaryOperation binary = *BinaryOperation::of(value);
    llvm::Value* left = atStart(binary.left);
    llvm::Value* right = atStart(binary.right);
    if (binary.op == BinaryOp::Add) return starts_[value] = builder_.CreateAdd(left, right);
    if (binary.op == BinaryOp::Subtract) return starts_[value] = builder_.CreateSub(left, right);
    return starts_[value] = builder_.CreateMul(left, right);
  }

  llvm::Value* firstIndex(const Access& access) {
    return builder_.CreateSExt(atStart(access.index), builder_.getInt64Ty());
  }
  llvm::Value* advanced(llvm::Value* start, std::int64_t step, llvm::Value* iterations) {
    return builder_.CreateAdd(
        start,
        builder_.CreateMul(iterations, llvm::ConstantInt::getSigned(iterations->getType(), step)));
  }
  llvm::Value* least(llvm::Value* a, llvm::Value* b) {
    return builder_.CreateBinaryIntrinsic(llvm::Intrinsic::umin, a, b);
  }
  llvm::Value* zeroUnless(llvm::Value* holds, llvm::Value* iterations) {
    return builder_.CreateSelect(holds, iterations, signed64(0));
  }
  llvm::ConstantInt* signed64(std::int64_t value) {
    return llvm::ConstantInt::getSigned(builder_.getInt64Ty(), value);
  }
  llvm::BasicBlock* newBlock(const char* name) {
    return llvm::BasicBlock::Create(function_.getContext(), name, &function_);
  }

  const VectorPlan& plan_;
  llvm::Loop& loop_;
  llvm::BasicBlock* before_;
  llvm::Function& function_;
  llvm::IRBuilder<> builder_;
  unsigned lanes_;
  bool isReversed_;
  llvm::DenseMap<llvm::Value*, llvm::Value*> starts_;
};

} // namespace

bool vectoriseLoops(llvm::Function& function, llvm::FunctionAnalysisManager& analyses) {
  if (effortFor(function) != Effort::Full ||
      llvm::Triple(function.getParent()->getTargetTriple()).getArch() != llvm::Triple::x86_64)
    return false;
  llvm::LoopInfo& loops = analyses.getResult<llvm::LoopAnalysis>(function);
  const llvm::DominatorTree& dominators = analyses.getResult<llvm::DominatorTreeAnalysis>(function);
  std::vector<VectorPlan> plans;
  for (llvm::Loop* loop : loops.getLoopsInPreorder())
    if (std::optional<VectorPlan> plan = planVectors(*loop, loops, dominators))
      plans.push_back(std::move(*plan));

  for (const VectorPlan& plan : plans) {
    const llvm::SmallVector<llvm::BasicBlock*> blocks = VectorLoop(plan).emit();
    if (blocks.empty()) continue;
    // LLVM chooses instructions for a whole function at a time, so these get one of their own.
    llvm::Function* own =
        llvm::CodeExtractor(blocks).extractCodeRegion(llvm::CodeExtractorAnalysisCache(function));
    if (own != nullptr && !isKnownToHaveAvx2(*own)) own->addFnAttr(featuresKey, avx2Feature);
  }
  return !plans.empty();
}

} // namespace whilec::codegen
