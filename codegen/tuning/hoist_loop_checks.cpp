// Tests a loop's indexes once, before it starts. In
//
//     for k := 0 upto n - 1 do s += a[i * n + k]
//
// the index only grows, so if it is in bounds for k = 0 and for k = n - 1, it is in between.
// Those two ends are tested, to pick a copy of the loop with or without its checks. A loop that
// will fail takes the copy with them, and so still fails in the same iteration.
//
// Why that is sound:
//
// - The counter stays between its two ends. Its step and its limit do not change in the loop, the
//   step is tested to point towards the limit, and one step past the last value is tested to fit.
// - The index and each of its parts is linear in the counter, and so lies between its values at the
//   two ends. `a[k * k]` and `a[k % 3]` are not linear, and keep their checks.
// - At both ends, no part overflows, and the index is from 0 up to the size, which the loop does
//   not change.
// - A check that comes before the loop's test also sees the counter once it has passed its limit,
//   so it is dropped only if it does not depend on the counter. The same goes for a check whose
//   operation comes before the test.
// - An operation that an earlier pass has left outside the loop stays as it is, since other code
//   may share it. Its overflow flag is one more part of the test.
// - Each part of the test is frozen (frozen.h), since the loop might never have come to it.
//
// A loop that only counts and calculates can lose all its overflow checks in the same way, linear
// or not, and with all the loops inside it: see magnitudes.h. LLVM can then unroll it and make
// vectors of it, as it would for C.
//
// LLVM's IRCE has the same aim, but removes only comparisons with a bound. The overflow checks of
// an index's parts would stay, and it would split the loop in up to three.
#include <map>

#include <llvm/ADT/MapVector.h>
#include <llvm/Analysis/LoopInfo.h>
#include <llvm/IR/Dominators.h>
#include <llvm/Transforms/Utils/Local.h>
#include <llvm/Transforms/Utils/LoopUtils.h>

#include "codegen/ir/overflow.h"
#include "codegen/tuning/avx2.h"
#include "codegen/tuning/checked_copy.h"
#include "codegen/tuning/effort.h"
#include "codegen/tuning/frozen.h"
#include "codegen/tuning/induction.h"
#include "codegen/tuning/magnitudes.h"
#include "codegen/tuning/passes.h"
#include "codegen/tuning/runtime_check.h"
#include "parser/analysis/interval.h"

namespace whilec::codegen {
namespace {

namespace pm = llvm::PatternMatch;

std::size_t countChecks(const llvm::Loop& loop) {
  return static_cast<std::size_t>(llvm::count_if(
      loop.blocks(), [](llvm::BasicBlock* block) { return Check::at(*block).has_value(); }));
}

// Is it short, and does it spend its time on arithmetic? Beside a division by a variable, or a
// load that has no bound, the checks that could go would hardly count.
bool onlyCalculates(const llvm::Loop& loop) {
  constexpr std::size_t mostInstructions = 150;
  std::size_t instructions = 0;
  for (llvm::BasicBlock* block : loop.blocks()) {
    const std::optional<Check> check = Check::at(*block);
    if (check && (!check->isFatal() || check->operation() == nullptr)) return false;
    for (const llvm::Instruction& each : *block)
      if (++instructions > mostInstructions || llvm::isa<llvm::LoadInst, llvm::StoreInst>(each) ||
          (each.isIntDivRem() && !llvm::isa<llvm::Constant>(each.getOperand(1))))
        return false;
  }
  return countChecks(loop) > 0;
}

class CountedLoop {
public:
  CountedLoop(llvm::Loop& loop, llvm::DominatorTree& dominators)
      : loop_(loop), dominators_(dominators), induction_(loop),
        builder_(loop.getLoopPreheader()->getTerminator()) {}

  // Finds the counter, and the checks that its ends would settle.
  bool isWorthCopying() {
    if (!findCounter()) return false;
    if (effortFor(*loop_.getHeader()->getParent()) == Effort::Full && onlyCalculates(loop_))
      return !isSolved() && losesChecksByMagnitudes();
    if (!loop_.isInnermost() || !countsWithVariable()) return false;
    for (llvm::BasicBlock* block : loop_.blocks())
      if (const std::optional<Check> check = Check::at(*block)) consider(*check);
    return llvm::any_of(checks_, [](Check check) { return check.operation() == nullptr; });
  }

  // Nothing here can fail or has an effect. If the loop makes no iteration, either answer will do.
  llvm::Value* needsChecks() {
    if (magnitudes_) {
      unsafeIf(magnitudes_->isTooLarge);
      if (wantsAvx2()) unsafeIf(builder_.CreateNot(hasAvx2(builder_)));
      if (wantsAvx2() && loop_.isInnermost())
        unsafeIf(builder_.CreateICmpSLT(
            magnitudes_->iterations,
            llvm::ConstantInt::get(test_.limit->getType(), fewestForVectors)));
    } else {
      testTheEnds();
    }
    for (const Check check : checks_)
      if (llvm::WithOverflowInst* operation = check.operation();
          operation != nullptr && !loop_.contains(operation))
        unsafeIf(builder_.CreateExtractValue(operation, 1));
    return unsafe_;
  }

  // LLVM can make vectors of it, but only in a function that is for AVX2.
  [[nodiscard]] bool wantsAvx2() const {
    const llvm::Function& function = *loop_.getHeader()->getParent();
    const auto isQuick = [](const llvm::Instruction& each) {
      return !each.mayHaveSideEffects() && !each.isIntDivRem();
    };
    if (!magnitudes_ || !isForX86(function) || isKnownToHave(function, avx2Feature)) return false;
    if (!loop_.isInnermost()) return true; // one call is nothing beside a whole nest
    return hasOneExit() && !isKnownToBeShort() &&
           llvm::all_of(loop_.blocks(),
                        [&](llvm::BasicBlock* block) { return llvm::all_of(*block, isQuick); });
  }

  void removeChecks() {
    for (const Check check : checks_) {
      llvm::WithOverflowInst* operation = check.operation();
      if (operation != nullptr && loop_.contains(operation)) makePlain(*operation);
      check.remove();
      if (magnitudes_) llvm::ConstantFoldTerminator(check.branch->getParent());
    }
    if (magnitudes_) dominators_.recalculate(*loop_.getHeader()->getParent());
  }

  // If so, the copy with the checks runs only on the way to an error.
  [[nodiscard]] bool needsChecksOnlyToFail() const {
    return !magnitudes_ && pm::match(step_.right, pm::m_CombineOr(pm::m_One(), pm::m_AllOnes())) &&
           checksEveryIterationToTheLimit() && !mayLeaveForLargeNumbers();
  }

  // The checks that stay keep LLVM from unrolling it, though their branches make that pay the more.
  // So may a search's second way out.
  [[nodiscard]] bool isWorthUnrolling() const {
    std::size_t instructions = 0;
    for (const llvm::BasicBlock* block : loop_.blocks()) instructions += block->size();
    const bool isSearch = !magnitudes_ && countChecks(loop_) == checks_.size() && !hasOneExit();
    return instructions <= longestUnrolled && llvm::isa<llvm::Constant>(step_.right) &&
           (isSearch || (countChecks(loop_) > checks_.size() && checksEveryIterationToTheLimit()));
  }

private:
  static constexpr std::size_t longestUnrolled = 80; // in instructions, with the checks
  static constexpr unsigned fewestForVectors = 16;   // iterations, or the call does not pay

  // The loop's test is its first branch that is no check.
  bool findCounter() {
    for (llvm::BasicBlock* block = loop_.getHeader(); test_.branch == nullptr;) {
      const std::optional<Check> check = Check::at(*block);
      auto* test = llvm::dyn_cast<llvm::BranchInst>(block->getTerminator());
      if (check && !loop_.contains(check->failure()) && check->success() != loop_.getHeader())
        block = check->success();
      else if (test == nullptr || !test->isConditional() || !readTest(*test)) return false;
    }
    return true;
  }

  // In `while 2 * i + k <= n`, the counter is the whole left side.
  [[nodiscard]] bool countsWithVariable() const { return llvm::isa<llvm::PHINode>(test_.counter); }

  // A loop that solve-loops has dealt with has weights on its test, and hardly ever runs.
  [[nodiscard]] bool isSolved() const {
    return test_.branch->hasMetadata(llvm::LLVMContext::MD_prof);
  }

  [[nodiscard]] bool isKnownToNearItsLimit() const {
    return test_.isUpwards() == (step_.op == Opcode::Add)
               ? pm::match(step_.right, pm::m_StrictlyPositive())
               : pm::match(step_.right, pm::m_Negative());
  }

  [[nodiscard]] bool isKnownToBeShort() const {
    const llvm::APInt* first = nullptr;
    const llvm::APInt* limit = nullptr;
    return countsWithVariable() &&
           llvm::any_of(llvm::cast<llvm::PHINode>(test_.counter)->incoming_values(),
                        [&](llvm::Value* value) { return pm::match(value, pm::m_APInt(first)); }) &&
           pm::match(test_.limit, pm::m_APInt(limit)) &&
           (*limit - *first).abs().ult(fewestForVectors);
  }

  bool losesChecksByMagnitudes() {
    const auto [first, last, end] = counterEnds();
    unsafeIf(builder_.CreateIsNull(valueAt(step_.right, nullptr)));
    magnitudes_.emplace(loop_, builder_, test_.counter, first, end);
    for (llvm::Loop* loop : loop_.getLoopsInPreorder()) {
      if (loop == &loop_ || !hasOneWayInAndBack(*loop)) continue;
      CountedLoop inner(*loop, dominators_);
      if (!inner.findCounter()) continue;
      if (inner.isSolved()) return false; // then LLVM can often solve the whole nest
      if (inner.countsWithVariable() && inner.isKnownToNearItsLimit())
        magnitudes_->addInnerLoop(*loop, inner.test_, inner.step_.right);
    }
    for (llvm::BasicBlock* block : loop_.blocks())
      if (const std::optional<Check> check = Check::at(*block)) checks_.push_back(*check);
    return magnitudes_->boundCounter() && llvm::all_of(checks_, [&](Check check) {
             return !loop_.contains(check.operation()) || magnitudes_->bound(*check.operation());
           });
  }

  // Its first value, the last that can pass the test, and one step past that.
  std::array<llvm::Value*, 3> counterEnds() {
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
    return {first, last, compute({step_.op, last, step})};
  }

  void testTheEnds() {
    auto [first, last, past] = counterEnds();
    llvm::Value* step = valueAt(step_.right, nullptr);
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

  [[nodiscard]] bool mayLeaveForLargeNumbers() const {
    return llvm::any_of(loop_.blocks(), [](llvm::BasicBlock* block) {
      const std::optional<Check> check = Check::at(*block);
      return check && !check->isFatal();
    });
  }

  // Besides the checks.
  [[nodiscard]] bool hasOneExit() const {
    llvm::SmallVector<llvm::BasicBlock*> exiting;
    loop_.getExitingBlocks(exiting);
    return llvm::count_if(exiting, [](llvm::BasicBlock* block) { return !Check::at(*block); }) == 1;
  }

  [[nodiscard]] bool checksEveryIterationToTheLimit() const {
    return hasOneExit() && llvm::all_of(checks_, [&](Check check) {
             return dominators_.dominates(check.branch->getParent(), loop_.getLoopLatch());
           });
  }

  bool readTest(llvm::BranchInst& test) {
    const bool staysIfTrue = loop_.contains(test.getSuccessor(0));
    inside_ = test.getSuccessor(staysIfTrue ? 0 : 1);
    llvm::Value* condition = test.getCondition();
    for (llvm::Value* first = nullptr;
         staysIfTrue && pm::match(condition, pm::m_LogicalAnd(pm::m_Value(first), pm::m_Value()));)
      condition = first;
    const std::optional<LoopTest> found = induction_.testAt(
        test, condition, [&](llvm::Value* value) { return induction_.isInvariant(value); });
    if (!found || !llvm::CmpInst::isSigned(found->stays) ||
        inside_->getSinglePredecessor() == nullptr)
      return false;
    std::optional<BinaryOperation> step = induction_.stepOf(found->counter);
    if (const std::int64_t amount = induction_.constantStepOf(found->counter).value_or(0);
        !step && amount != 0)
      step = {Opcode::Add, found->counter,
              llvm::ConstantInt::getSigned(found->counter->getType(), amount)};
    if (!step) return false;
    test_ = *found;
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

  llvm::Loop& loop_;
  llvm::DominatorTree& dominators_;
  Induction induction_;
  llvm::IRBuilder<> builder_;
  LoopTest test_{};
  BinaryOperation step_ = {Opcode::Add, nullptr, nullptr};
  llvm::BasicBlock* inside_ = nullptr; // where the test has passed
  std::vector<Check> checks_;
  // For a value and an array's size, or null for an overflow: the constants that are added to it.
  llvm::MapVector<std::pair<llvm::Value*, llvm::Value*>, analysis::Interval> extremes_;
  std::map<std::tuple<Opcode, llvm::Value*, llvm::Value*>, llvm::Value*> computed_;
  std::optional<Magnitudes> magnitudes_;
  llvm::Value* unsafe_ = nullptr;
};

// So that `n / 2` counts as a limit that the loop does not change.
void hoistQuotients(llvm::Loop& loop, bool& changed) {
  for (llvm::BasicBlock* block : loop.blocks())
    for (llvm::Instruction& instruction : llvm::make_early_inc_range(*block))
      if (instruction.isIntDivRem() && loop.hasLoopInvariantOperands(&instruction))
        loop.makeLoopInvariant(&instruction, changed);
}

// A long copy that is sure to end in an error is not worth optimising.
constexpr std::size_t mostBlocksInPlace = 30;

} // namespace

bool hoistLoopChecks(llvm::Function& function, llvm::FunctionAnalysisManager& analyses) {
  // A copy that was moved out comes here in its turn, and would be copied and moved without end.
  if (effortFor(function) == Effort::None) return false;
  llvm::LoopInfo& loops = analyses.getResult<llvm::LoopAnalysis>(function);
  llvm::DominatorTree& dominators = analyses.getResult<llvm::DominatorTreeAnalysis>(function);
  bool changed = false;
  std::vector<llvm::SmallVector<llvm::BasicBlock*>> doomed;
  std::vector<std::vector<llvm::BasicBlock*>> forAvx2;
  const auto preorder = loops.getLoopsInPreorder();
  for (llvm::Loop* loop : llvm::reverse(preorder)) hoistQuotients(*loop, changed);
  std::vector<llvm::Loop*> waiting(preorder.begin(), preorder.end());
  for (std::size_t next = 0; next < waiting.size(); ++next) {
    llvm::Loop* loop = waiting[next];
    if (!hasOneWayInAndBack(*loop) || !loop->hasDedicatedExits()) continue;
    CountedLoop counted(*loop, dominators);
    // Elsewhere, to unroll around checks gains little, and makes the code hard to read.
    const auto keepRolled = [&](llvm::Loop* checked) {
      llvm::addStringMetadataToLoop(checked, "llvm.loop.unroll.runtime.disable", 1);
      changed = true;
    };
    if (!counted.isWorthCopying()) {
      if (loop->isInnermost() && countChecks(*loop) > 0) keepRolled(loop);
      continue;
    }
    llvm::formLCSSARecursively(*loop, dominators, &loops, nullptr);
    const bool isDoomed = counted.needsChecksOnlyToFail();
    llvm::SmallVector<llvm::BasicBlock*> copy =
        copyLoop(*loop, counted.needsChecks(), loops, dominators);
    llvm::Loop* checked = loops.getLoopFor(copy[1]);
    keepRolled(checked);
    llvm::addStringMetadataToLoop(checked, notToVectorise, 1);
    if (counted.isWorthUnrolling())
      llvm::addStringMetadataToLoop(loop, "llvm.loop.unroll.count", 4);
    if (counted.wantsAvx2()) forAvx2.push_back(loop->getBlocks());
    counted.removeChecks();
    if (isDoomed && copy.size() > mostBlocksInPlace) doomed.push_back(std::move(copy));
    // The magnitudes of a whole nest are rough. If they do not fit, its innermost loops' still may.
    for (llvm::Loop* inner : checked->getLoopsInPreorder())
      if (inner != checked && inner->isInnermost()) waiting.push_back(inner);
  }
  for (const llvm::SmallVector<llvm::BasicBlock*>& copy : doomed) moveOut(copy);
  for (const std::vector<llvm::BasicBlock*>& blocks : forAvx2) moveToAvx2Function(blocks);
  return changed;
}

} // namespace whilec::codegen
