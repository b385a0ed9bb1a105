#include "codegen/tuning/magnitudes.h"

#include <map>

#include <llvm/Analysis/TargetFolder.h>
#include <llvm/Analysis/ValueTracking.h>

#include "codegen/tuning/frozen.h"
#include "codegen/tuning/induction.h"

namespace whilec::codegen {
namespace {

namespace pm = llvm::PatternMatch;

class Magnitudes {
public:
  Magnitudes(const llvm::Loop& nest, const llvm::LoopInfo& loops, llvm::Type* type)
      : nest_(nest), loops_(loops), zero_(llvm::ConstantInt::get(type, 0)),
        builder_(type->getContext(), llvm::TargetFolder(nest.getHeader()->getDataLayout())),
        mayFail_(builder_.getFalse()) {
    builder_.SetInsertPoint(nest.getLoopPreheader()->getTerminator());
  }

  std::optional<MagnitudesTest> test(std::vector<Check> checks,
                                     const llvm::DominatorTree& dominators) {
    for (const llvm::Loop* loop : nest_.getLoopsInPreorder()) {
      if (!hasOneWayInAndBack(*loop)) return std::nullopt;
      for (const LoopTest& test : Induction(*loop).tests(dominators))
        if (count(*loop, test)) break;
      if (!counted_.contains(&nest_)) return std::nullopt;
    }
    // A loop over multiples gets no vectors, and is often too short to pay for a test of its own.
    const Counted& outermost = counted_.at(&nest_);
    if (nest_.isInnermost() && constantStepOf(outermost.counter) == 0) return std::nullopt;
    for (const Check check : checks)
      if (nest_.contains(check.operation())) mustFit_.push_back(check.operation());
    if (!llvm::all_of(mustFit_, [&](llvm::Value* value) { return of(value).has_value(); }))
      return std::nullopt;
    return {{std::move(checks), mayFail_, outermost.iterations}};
  }

private:
  struct Counted {
    llvm::PHINode* counter;
    llvm::Value* iterations; // at most, each time that the loop is entered
  };

  // `sign * value <= most`, where the sign is 1 or -1. So one rule serves for up and for down.
  struct Bound {
    llvm::Value* value;
    int sign;
    llvm::Value* most;
  };

  // To find what an iteration adds to a variable, that one is taken "in hand": its own magnitude is
  // left open. A value's is then `most`, plus that of the variable in hand if `isAdded`.
  struct Magnitude {
    llvm::Value* most;
    bool isAdded = false;
  };

  // Counters and their reach.

  bool count(const llvm::Loop& loop, LoopTest test) {
    if (test.stays == llvm::CmpInst::ICMP_NE && !makeOrdered(loop, test)) return false;
    if (!llvm::CmpInst::isSigned(test.stays)) return false;
    const std::optional<Bound> reach =
        backwards({Opcode::Sub, test.counter, test.limit}, test.isUpwards() ? 1 : -1, zero_);
    const std::optional<BinaryOperation> step =
        reach ? Induction(loop).stepOf(reach->value) : std::nullopt;
    if (!step) return false;

    auto* counter = llvm::cast<llvm::PHINode>(reach->value);
    const std::optional<Magnitude> first = of(firstValueOf(counter));
    const std::optional<Magnitude> stride = of(step->right);
    const bool isNegative = pm::match(step->right, pm::m_Negative());
    const bool rises = (step->op == Opcode::Add) != isNegative;
    if (!first || !stride || rises != (reach->sign > 0) ||
        !(isNegative || requireAtLeast(step->right, 1)))
      return false;
    llvm::Value* distance = add(reach->most, highest(firstValueOf(counter), -reach->sign));
    counted_[&loop] = {counter, larger(add(distance, constant(1)), zero_)};
    // What had no magnitude without the counter may have one now.
    std::erase_if(known_, [](const auto& entry) { return !entry.second; });
    known_[{counter, nullptr}] = {larger(first->most, add(reach->most, stride->most))};
    // The test says nothing if a part of it wraps.
    mustFit_.insert(mustFit_.end(), {test.counter, test.limit});
    return true;
  }

  // In steps of 1, a counter cannot jump over its limit.
  bool makeOrdered(const llvm::Loop& loop, LoopTest& test) {
    Induction induction(loop);
    if (!test.turnToLimit([&](llvm::Value* side) { return induction.isInvariant(side); }))
      return false;
    const int step = static_cast<int>(constantStepOf(test.counter));
    if (std::abs(step) != 1 || !induction.stepOf(test.counter)) return false;
    llvm::Value* first = highest(firstValueOf(test.counter), step);
    llvm::Value* limit = highest(test.limit, -step);
    if (first == nullptr || limit == nullptr) return false;
    failIf(builder_.CreateICmpSGT(add(first, limit), zero_));
    test.stays = step > 0 ? llvm::CmpInst::ICMP_SLT : llvm::CmpInst::ICMP_SGT;
    return true;
  }

  // From `sign * (left op right) <= most` to a bound on a variable in it. The counter is on the
  // side that has no magnitude yet.
  std::optional<Bound> backwards(BinaryOperation binary, int sign, llvm::Value* most) {
    Bound side = {binary.left, sign, most};
    Bound other = {binary.right, binary.op == Opcode::Sub ? -sign : sign, most};
    if (of(side.value)) std::swap(side, other);
    if (binary.op == Opcode::Mul) {
      // A positive number is at most its square, and at most its product with any other such.
      const bool boundsSide =
          (binary.isSquare() && sign > 0) || (of(other.value) && requireAtLeast(other.value, 1));
      if (!boundsSide) return std::nullopt;
      side.most = larger(most, zero_);
    } else {
      llvm::Value* rest = highest(other.value, -other.sign);
      if (rest == nullptr) return std::nullopt;
      side.most = add(most, rest);
    }
    if (of(side.value)) return std::nullopt; // neither side has it
    const std::optional<BinaryOperation> part = BinaryOperation::of(side.value);
    return part ? backwards(*part, side.sign, side.most) : side;
  }

  // A number that `sign * value` never exceeds, or null. Unlike a magnitude, it may be negative.
  llvm::Value* highest(llvm::Value* value, int sign) {
    if (value->getType() != zero_->getType()) return nullptr;
    if (nest_.isLoopInvariant(value)) {
      value = frozen(builder_, value);
      return sign > 0 ? value : checked(Opcode::Sub, zero_, value);
    }
    if (constantStepOf(value) * sign < 0) return highest(firstValueOf(value), sign);
    const std::optional<Magnitude> magnitude = of(value);
    return magnitude ? magnitude->most : nullptr;
  }

  // `least` is 0 or 1. Sums and products of such numbers are such numbers again, so the test need
  // only ask it of the invariants that the value is made from. False if that cannot show it. The
  // value must have a magnitude, or a sum might wrap.
  bool requireAtLeast(llvm::Value* value, int least) {
    llvm::SmallSetVector<llvm::Value*, 8> parts;
    parts.insert(value);
    for (std::size_t next = 0; next < parts.size(); ++next) {
      llvm::Value* part = parts[next];
      const std::optional<BinaryOperation> binary = BinaryOperation::of(part);
      if (rangeOf(part).getSignedMin().sge(least)) continue;
      if (llvm::isa<llvm::Constant>(part)) return false;
      if (nest_.isLoopInvariant(part))
        failIf(builder_.CreateICmpSLT(frozen(builder_, part), constant(least)));
      else if (auto* phi = llvm::dyn_cast<llvm::PHINode>(part))
        parts.insert(phi->value_op_begin(), phi->value_op_end());
      else if (!binary || binary->op == Opcode::Sub) return false;
      else if (least > 0 || !binary->isSquare())
        parts.set_union(std::array{binary->left, binary->right});
    }
    return true;
  }

  // 0 unless it is a variable of a loop in the nest, and has such a step.
  [[nodiscard]] std::int64_t constantStepOf(llvm::Value* value) const {
    const llvm::Loop* loop = loopOf(value);
    return loop != nullptr ? Induction(*loop).constantStepOf(value).value_or(0) : 0;
  }

  [[nodiscard]] llvm::Value* firstValueOf(llvm::Value* variable) const {
    return llvm::cast<llvm::PHINode>(variable)->getIncomingValueForBlock(
        loopOf(variable)->getLoopPreheader());
  }

  // Null unless it is a variable, which is a phi in the header of a loop in the nest.
  [[nodiscard]] const llvm::Loop* loopOf(llvm::Value* value) const {
    auto* phi = llvm::dyn_cast<llvm::PHINode>(value);
    return phi != nullptr && nest_.contains(phi) && loops_.isLoopHeader(phi->getParent())
               ? loops_.getLoopFor(phi->getParent())
               : nullptr;
  }

  // Magnitudes.

  // A value has none while it is being worked out, so two variables cannot bound each other.
  std::optional<Magnitude> of(llvm::Value* value, llvm::PHINode* inHand = nullptr) {
    if (value == inHand) return {{zero_, true}};
    if (const auto [entry, isNew] = known_.try_emplace({value, inHand}); !isNew)
      return entry->second;
    const std::optional<Magnitude> found = workOut(value, inHand);
    return known_[{value, inHand}] = found;
  }

  std::optional<Magnitude> workOut(llvm::Value* value, llvm::PHINode* inHand) {
    const std::optional<BinaryOperation> binary = BinaryOperation::of(value);
    if ((binary ? binary->left : value)->getType() != zero_->getType()) return std::nullopt;
    // The loop might never use it, so it may be poison: see frozen.h.
    if (nest_.isLoopInvariant(value)) return {{absolute(frozen(builder_, value))}};
    auto& instruction = llvm::cast<llvm::Instruction>(*value);
    // What an iteration has not worked out itself may come from any earlier value of the variable.
    if (inHand != nullptr &&
        (!loopOf(inHand)->contains(&instruction) || loopOf(value) == loopOf(inHand)))
      return of(value);
    if (counted_.contains(loopOf(value)))
      return ofVariable(llvm::cast<llvm::PHINode>(value), inHand);
    if (binary) return ofOperation(*binary, inHand);
    // To an unsigned division, a negative number is a huge one.
    if (instruction.getOpcode() == llvm::Instruction::SDiv ||
        (instruction.getOpcode() == llvm::Instruction::UDiv &&
         requireAtLeast(instruction.getOperand(0), 0)))
      return of(instruction.getOperand(0), inHand);
    if (llvm::isa<llvm::PHINode>(value)) return ofChoice(instruction.operands(), inHand);
    if (llvm::isa<llvm::SelectInst>(value))
      return ofChoice(llvm::drop_begin(instruction.operands()), inHand);
    const llvm::APInt most = rangeOf(value).abs().getUnsignedMax();
    if (!most.isIntN(31)) return std::nullopt;
    return {{builder_.getInt(most)}};
  }

  // The variable in hand may be added in once. Any more, and it could double in each iteration.
  std::optional<Magnitude> ofOperation(BinaryOperation binary, llvm::PHINode* inHand) {
    const std::optional<Magnitude> a = of(binary.left, inHand);
    const std::optional<Magnitude> b = a ? of(binary.right, inHand) : std::nullopt;
    const bool multiplies = binary.op == Opcode::Mul;
    if (!b || (multiplies ? a->isAdded || b->isAdded : a->isAdded && b->isAdded))
      return std::nullopt;
    return {{checked(multiplies ? Opcode::Mul : Opcode::Add, a->most, b->most),
             a->isAdded || b->isAdded}};
  }

  std::optional<Magnitude> ofChoice(llvm::User::op_range choices, llvm::PHINode* inHand) {
    Magnitude all = {zero_};
    for (llvm::Value* choice : choices) {
      const std::optional<Magnitude> one = of(choice, inHand);
      if (!one) return std::nullopt;
      all = {larger(all.most, one->most), all.isAdded || one->isAdded};
    }
    return all;
  }

  // A variable in hand is one of a loop further out, and this one may start from it.
  std::optional<Magnitude> ofVariable(llvm::PHINode* variable, llvm::PHINode* inHand) {
    const llvm::Loop* loop = loopOf(variable);
    const Counted& counted = counted_.at(loop);
    if (variable == counted.counter) return of(variable);
    const std::optional<Magnitude> next =
        of(variable->getIncomingValueForBlock(loop->getLoopLatch()), variable);
    const std::optional<Magnitude> first = of(firstValueOf(variable), inHand);
    if (!next || !first) return std::nullopt;
    if (!next->isAdded) return {{larger(first->most, next->most), first->isAdded}};
    return {
        {add(first->most, checked(Opcode::Mul, counted.iterations, next->most)), first->isAdded}};
  }

  // What LLVM can tell from the instruction alone.
  [[nodiscard]] llvm::ConstantRange rangeOf(llvm::Value* value) const {
    return llvm::computeConstantRangeIncludingKnownBits(value, true,
                                                        {nest_.getHeader()->getDataLayout()});
  }

  // The code before the nest.

  // The smallest number has none.
  llvm::Value* absolute(llvm::Value* value) {
    llvm::Value* result =
        builder_.CreateBinaryIntrinsic(llvm::Intrinsic::abs, value, builder_.getFalse());
    failIf(builder_.CreateIsNeg(result));
    return result;
  }

  llvm::Value* larger(llvm::Value* a, llvm::Value* b) {
    return builder_.CreateBinaryIntrinsic(llvm::Intrinsic::smax, a, b);
  }

  llvm::Value* add(llvm::Value* a, llvm::Value* b) { return checked(Opcode::Add, a, b); }

  llvm::Value* checked(Opcode op, llvm::Value* a, llvm::Value* b) {
    const auto [result, overflowed] = withOverflow(builder_, op, a, b);
    failIf(overflowed);
    return result;
  }

  [[nodiscard]] llvm::Value* constant(int value) const {
    return llvm::ConstantInt::getSigned(zero_->getType(), value);
  }

  void failIf(llvm::Value* reason) { mayFail_ = builder_.CreateOr(mayFail_, reason); }

  const llvm::Loop& nest_;
  const llvm::LoopInfo& loops_;
  llvm::Value* zero_;
  llvm::IRBuilder<llvm::TargetFolder> builder_; // which works out what is constant
  llvm::Value* mayFail_;
  std::vector<llvm::Value*> mustFit_;
  std::map<const llvm::Loop*, Counted> counted_;
  std::map<std::pair<llvm::Value*, llvm::PHINode*>, std::optional<Magnitude>> known_;
};

} // namespace

std::optional<MagnitudesTest> testMagnitudes(const llvm::Loop& nest, const llvm::LoopInfo& loops,
                                             const llvm::DominatorTree& dominators) {
  std::vector<Check> checks = checksIn(nest);
  std::erase_if(checks, [](Check check) { return check.operation() == nullptr; });
  if (checks.empty()) return std::nullopt;
  llvm::Type* type = checks.front().operation()->getLHS()->getType();
  llvm::Instruction* jump = nest.getLoopPreheader()->getTerminator();
  const llvm::Instruction* beforeTest = jump->getPrevNode();
  std::optional<MagnitudesTest> test =
      Magnitudes(nest, loops, type).test(std::move(checks), dominators);
  if (!test)
    while (jump->getPrevNode() != beforeTest) jump->getPrevNode()->eraseFromParent();
  return test;
}

} // namespace whilec::codegen
