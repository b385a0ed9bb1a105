#include "codegen/tuning/index_ends.h"

#include <map>

#include <llvm/ADT/MapVector.h>

#include "codegen/ir/overflow.h"
#include "codegen/tuning/frozen.h"
#include "codegen/tuning/induction.h"
#include "parser/analysis/interval.h"

namespace whilec::codegen {
namespace {

namespace pm = llvm::PatternMatch;

class CountedLoop {
public:
  CountedLoop(llvm::Loop& loop, const llvm::DominatorTree& dominators)
      : loop_(loop), dominators_(dominators), induction_(loop),
        builder_(loop.getLoopPreheader()->getTerminator()) {}

  std::optional<EndsTest> test() {
    if (llvm::none_of(induction_.tests(dominators_), [&](LoopTest each) { return countsBy(each); }))
      return std::nullopt;
    for (const Check check : checksIn(loop_)) consider(check);
    if (llvm::all_of(checks_, [](Check check) { return check.operation() != nullptr; }))
      return std::nullopt;
    testTheEnds();
    return {{checks_, unsafe_, isExact(), isWorthUnrolling()}};
  }

private:
  bool countsBy(LoopTest test) {
    if (!llvm::CmpInst::isSigned(test.stays) ||
        !test.turnToLimit([&](llvm::Value* side) { return induction_.isInvariant(side); }))
      return false;
    const std::optional<BinaryOperation> step = induction_.stepOf(test.counter);
    inside_ = test.branch->getSuccessor(loop_.contains(test.branch->getSuccessor(0)) ? 0 : 1);
    if (!step || inside_->getSinglePredecessor() == nullptr) return false;
    test_ = test;
    step_ = *step;
    return true;
  }

  // Before the loop's test, the counter may be one step past its limit.
  void consider(Check check) {
    llvm::WithOverflowInst* operation = check.operation();
    const bool isAfterTest = dominators_.dominates(
        inside_, operation != nullptr ? operation->getParent() : check.branch->getParent());
    llvm::Value* value = operation;
    llvm::Value* size = nullptr;
    if (auto* bound = llvm::dyn_cast<llvm::ICmpInst>(check.fails());
        bound != nullptr && bound->getPredicate() == llvm::CmpInst::ICMP_UGE) {
      value = bound->getOperand(0);
      pm::match(value, pm::m_SExt(pm::m_Value(value)));
      size = bound->getOperand(1);
    }
    const std::optional<Linear> linear =
        value != nullptr ? induction_.linearOf(value) : std::nullopt;
    if (!linear || (size != nullptr && !loop_.isLoopInvariant(size))) return;
    if (linear->source != nullptr && (linear->source != test_.counter || !isAfterTest)) return;
    if (linear->source == nullptr && size == nullptr &&
        !dominators_.dominates(check.success(), loop_.getLoopLatch()))
      return;
    checks_.push_back(check);
    if (operation != nullptr && !loop_.contains(operation)) return;

    // Of `k + 1`, `k + 2` and `k + 3`, only the first and the last need a test.
    const Term term = induction_.termOf(value);
    const auto [base, offset] = term.root != nullptr ? term : Term{value};
    analysis::Interval& offsets =
        extremes_.insert({{base, size}, analysis::exactly(offset)}).first->second;
    offsets = join(offsets, analysis::exactly(offset));
    if (operation != nullptr)
      for (const std::int64_t other : induction_.offsetsIn(*operation, base))
        offsets = join(offsets, analysis::exactly(other));
  }

  // Nothing here can fail or has an effect. If the loop makes no iteration, either answer will do.
  void testTheEnds() {
    const auto constant = [&](std::int64_t value) {
      return llvm::ConstantInt::getSigned(test_.limit->getType(), value);
    };
    llvm::Value* first = valueAt(test_.counter, nullptr);
    llvm::Value* last = valueAt(test_.limit, nullptr);
    if (!test_.reachesLimit())
      last = compute({Opcode::Add, last, constant(test_.isUpwards() ? -1 : 1)});
    llvm::Value* step = valueAt(step_.right, nullptr);
    unsafeIf(test_.isUpwards() == (step_.op == Opcode::Add)
                 ? builder_.CreateIsNeg(step)
                 : builder_.CreateICmpSGT(step, constant(0)));
    compute({step_.op, last, step}); // one step past the last value must fit
    if (mayLeaveForLargeNumbers()) { // the counter is tagged, and an even step keeps its last bit
      llvm::Value* excess = builder_.CreateAnd(
          builder_.CreateAnd(builder_.CreateXor(first, last), builder_.CreateNot(step)), 1);
      last =
          test_.isUpwards() ? builder_.CreateSub(last, excess) : builder_.CreateAdd(last, excess);
    }

    for (const auto& [key, offsets] : extremes_)
      for (llvm::Value* end : {first, last})
        for (const std::int64_t offset : {offsets.low, offsets.high}) {
          const auto [base, size] = key;
          llvm::Value* value = valueAt(base, end);
          if (offset != 0)
            value = compute(
                {Opcode::Add, value, llvm::ConstantInt::getSigned(value->getType(), offset)});
          if (size == nullptr) continue;
          // merge_steps.cpp makes such tests too, with "sizes" that a negative number can pass.
          unsafeIf(builder_.CreateIsNeg(value));
          unsafeIf(builder_.CreateICmpUGE(builder_.CreateSExt(value, size->getType()), size));
        }
  }

  llvm::Value* valueAt(llvm::Value* value, llvm::Value* counter) {
    const auto halve = [&](llvm::Value* tagged) {
      unsafeIf(builder_.CreateTrunc(tagged, builder_.getInt1Ty())); // or its half is not linear
      return builder_.CreateAShr(tagged, 1);
    };
    return induction_.valueAt(value, counter,
                              {[](llvm::Value* invariant) { return invariant; },
                               [&](BinaryOperation each) { return compute(each); }, halve});
  }

  llvm::Value* compute(BinaryOperation binary) {
    llvm::Value*& known = computed_[{binary.op, binary.left, binary.right}];
    if (known != nullptr) return known;
    const auto [result, overflowed] = withOverflow(builder_, binary.op, binary.left, binary.right);
    unsafeIf(overflowed);
    return known = result;
  }

  void unsafeIf(llvm::Value* reason) {
    reason = frozen(builder_, reason);
    unsafe_ = unsafe_ == nullptr ? reason : builder_.CreateOr(unsafe_, reason, "needs.checks");
  }

  [[nodiscard]] bool isExact() const {
    return pm::match(step_.right, pm::m_CombineOr(pm::m_One(), pm::m_AllOnes())) &&
           checksEveryIterationToTheLimit() && !mayLeaveForLargeNumbers();
  }

  // LLVM does not unroll a loop that has several ways out, though their branches make that pay the
  // more. They are the checks that stay, or else a search's second way out.
  [[nodiscard]] bool isWorthUnrolling() const {
    constexpr std::size_t longest = 80; // in instructions, with the checks
    const bool keepsChecks = checksIn(loop_).size() > checks_.size();
    return instructionsIn(loop_) <= longest && llvm::isa<llvm::Constant>(step_.right) &&
           (keepsChecks ? checksEveryIterationToTheLimit() : !hasOneExit(loop_));
  }

  [[nodiscard]] bool mayLeaveForLargeNumbers() const {
    return llvm::any_of(checksIn(loop_), [](Check check) { return !check.isFatal(); });
  }

  [[nodiscard]] bool checksEveryIterationToTheLimit() const {
    return hasOneExit(loop_) && llvm::all_of(checks_, [&](Check check) {
             return dominators_.dominates(check.branch->getParent(), loop_.getLoopLatch());
           });
  }

  llvm::Loop& loop_;
  const llvm::DominatorTree& dominators_;
  Induction induction_;
  llvm::IRBuilder<> builder_;
  LoopTest test_{};
  BinaryOperation step_ = {Opcode::Add, nullptr, nullptr};
  llvm::BasicBlock* inside_ = nullptr; // where the test has passed
  std::vector<Check> checks_;
  // For a value and an array's size, or null for an overflow: the constants that are added to it.
  llvm::MapVector<std::pair<llvm::Value*, llvm::Value*>, analysis::Interval> extremes_;
  std::map<std::tuple<Opcode, llvm::Value*, llvm::Value*>, llvm::Value*> computed_;
  llvm::Value* unsafe_ = nullptr;
};

} // namespace

std::optional<EndsTest> testIndexEnds(llvm::Loop& loop, const llvm::DominatorTree& dominators) {
  return loop.isInnermost() ? CountedLoop(loop, dominators).test() : std::nullopt;
}

} // namespace whilec::codegen
