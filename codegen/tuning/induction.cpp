#include "codegen/tuning/induction.h"

#include <array>

#include <llvm/ADT/SetVector.h>

namespace whilec::codegen {
namespace {

// A sum may have a million terms, and the stack must not grow with them. Beyond this many, a value
// is taken as it is, which is always true of it.
constexpr int longestChain = 1000;

// Constants are kept this small, so that arithmetic on steps and offsets cannot overflow.
std::optional<std::int64_t> smallConstant(const llvm::Value* value) {
  const auto* constant = llvm::dyn_cast<llvm::ConstantInt>(value);
  if (constant == nullptr || !isNumberType(value->getType()) ||
      !constant->getValue().isSignedIntN(16))
    return std::nullopt;
  return constant->getSExtValue();
}

std::optional<Linear> halved(std::optional<Linear> tagged) {
  if (tagged && tagged->step)
    tagged->step = *tagged->step % 2 == 0 ? std::optional(*tagged->step / 2) : std::nullopt;
  if (tagged) ++tagged->height;
  return tagged;
}

// With --int=big, a small number is half of its tagged form. This gives that, or else null.
llvm::Value* taggedHalvedBy(llvm::Value* value) {
  namespace pm = llvm::PatternMatch;
  llvm::Value* tagged = nullptr;
  return pm::match(value, pm::m_Exact(pm::m_AShr(pm::m_Value(tagged), pm::m_One()))) ? tagged
                                                                                     : nullptr;
}

} // namespace

// LoopInfo leaves out blocks that cannot be reached, though they may jump into the loop.
bool hasOneWayInAndBack(const llvm::Loop& loop) {
  const auto isInside = [&](const llvm::BasicBlock* block) { return loop.contains(block); };
  return loop.getLoopPreheader() != nullptr && loop.getLoopLatch() != nullptr &&
         llvm::all_of(loop.blocks(), [&](const llvm::BasicBlock* block) {
           return block == loop.getHeader() || llvm::all_of(llvm::predecessors(block), isInside);
         });
}

std::size_t instructionsIn(const llvm::Loop& loop) {
  std::size_t instructions = 0;
  for (const llvm::BasicBlock* block : loop.blocks()) instructions += block->size();
  return instructions;
}

Term Induction::termOf(llvm::Value* value, int depth) {
  if (const std::optional<std::int64_t> constant = smallConstant(value))
    return {nullptr, *constant};
  if (const auto known = terms_.find(value); known != terms_.end()) return known->second;
  const std::optional<BinaryOperation> binary = BinaryOperation::of(value);
  if (!binary || binary->op == Opcode::Mul || loop_.isLoopInvariant(value)) return {value};
  if (depth == longestChain) return terms_[value] = {value};
  Term left = termOf(binary->left, depth + 1);
  Term right = termOf(binary->right, depth + 1);
  if (binary->op == Opcode::Add && left.root == nullptr) std::swap(left, right);
  const std::int64_t offset = left.offset + (binary->op == Opcode::Add ? 1 : -1) * right.offset;
  return terms_[value] = right.root == nullptr && llvm::isInt<30>(offset) ? Term{left.root, offset}
                                                                          : Term{value};
}

llvm::SmallVector<std::int64_t, 3> Induction::offsetsIn(llvm::WithOverflowInst& operation,
                                                        llvm::Value* root) {
  llvm::SmallVector<std::int64_t, 3> offsets;
  for (const Term term :
       {termOf(&operation), termOf(operation.getLHS()), termOf(operation.getRHS())})
    if (term.root == root) offsets.push_back(term.offset);
  return offsets;
}

std::optional<std::int64_t> Induction::difference(llvm::Value* a, llvm::Value* b) {
  if (taggedHalvedBy(a) != nullptr && taggedHalvedBy(b) != nullptr) {
    const std::optional<std::int64_t> ofTagged = difference(taggedHalvedBy(a), taggedHalvedBy(b));
    return ofTagged && *ofTagged % 2 == 0 ? std::optional(*ofTagged / 2) : std::nullopt;
  }
  const Term first = termOf(a);
  const Term second = termOf(b);
  return first.root == second.root ? std::optional(first.offset - second.offset) : std::nullopt;
}

void Induction::equate(llvm::Value* load, llvm::Value* value) {
  const Term term = termOf(value);
  terms_[load] = term;
}

std::optional<BinaryOperation> Induction::stepBetween(llvm::Value* start, llvm::Value* end) {
  if (const auto [root, offset] = termOf(end); root == start)
    return {{Opcode::Add, start, llvm::ConstantInt::getSigned(start->getType(), offset)}};
  std::optional<BinaryOperation> step = BinaryOperation::of(end);
  if (!step || step->op == Opcode::Mul) return std::nullopt;
  if (step->op == Opcode::Add && termOf(step->right) == Term{start})
    std::swap(step->left, step->right);
  return termOf(step->left) == Term{start} ? step : std::nullopt;
}

std::optional<BinaryOperation> Induction::stepOf(llvm::Value* variable, int depth) {
  auto* phi = llvm::dyn_cast<llvm::PHINode>(variable);
  if (phi == nullptr || phi->getParent() != loop_.getHeader() || !isNumberType(phi->getType()))
    return std::nullopt;
  const std::optional<BinaryOperation> step =
      stepBetween(phi, phi->getIncomingValueForBlock(loop_.getLoopLatch()));
  const std::optional<Linear> amount = step ? linearOf(step->right, depth) : std::nullopt;
  return amount && amount->source == nullptr ? step : std::nullopt;
}

std::optional<Linear> Induction::linearOf(llvm::Value* value, int depth) {
  constexpr int deepest = 24; // of the operations that are not known yet
  if (loop_.isLoopInvariant(value)) return {{nullptr, 0}};
  // It counts as not linear while it is worked out, so a step that depends on itself is no step.
  if (const auto [known, isNew] = linears_.try_emplace(value); !isNew) return known->second;
  if (depth == deepest) return std::nullopt;
  std::optional<Linear> linear;
  if (const std::optional<BinaryOperation> step = stepOf(value, depth + 1))
    linear = {value, step->op == Opcode::Add ? smallConstant(step->right) : std::nullopt};
  else if (const std::optional<BinaryOperation> binary = BinaryOperation::of(value))
    linear = combine(value, *binary, depth + 1);
  else if (llvm::Value* tagged = taggedHalvedBy(value))
    linear = halved(linearOf(tagged, depth + 1));
  return linears_[value] = linear && linear->height <= longestChain ? linear : std::nullopt;
}

std::optional<Linear> Induction::combine(llvm::Value* value, BinaryOperation binary, int depth) {
  const std::optional<Linear> left = linearOf(binary.left, depth);
  const std::optional<Linear> right = linearOf(binary.right, depth);
  if (!left || !right) return std::nullopt;
  const int height = std::max(left->height, right->height) + 1;
  if (left->source == nullptr && right->source == nullptr) return {{nullptr, 0, height}};
  const bool bothVary = left->source != nullptr && right->source != nullptr;
  if (bothVary && binary.op == Opcode::Mul) return std::nullopt;

  Linear linear = {left->source != nullptr ? left->source : right->source, std::nullopt, height};
  if (bothVary && left->source != right->source) linear.source = value;
  if (!left->step || !right->step) return linear;
  if (binary.op != Opcode::Mul)
    linear.step = *left->step + (binary.op == Opcode::Add ? 1 : -1) * *right->step;
  else if (const auto factor = smallConstant(left->source != nullptr ? binary.right : binary.left))
    linear.step = (*left->step + *right->step) * *factor;
  if (!llvm::isInt<16>(linear.step.value_or(0))) linear.step.reset();
  return linear;
}

bool Induction::isInvariant(llvm::Value* value) {
  const std::optional<Linear> linear = linearOf(value);
  return linear && linear->source == nullptr;
}

std::optional<std::int64_t> Induction::constantStepOf(llvm::Value* value) {
  return linearOf(value).value_or(Linear{}).step;
}

std::optional<LoopTest> Induction::testAt(llvm::BranchInst& branch, llvm::Value* condition) const {
  auto* comparison = llvm::dyn_cast<llvm::ICmpInst>(condition);
  const bool staysIfTrue = loop_.contains(branch.getSuccessor(0));
  if (comparison == nullptr || staysIfTrue == loop_.contains(branch.getSuccessor(1)))
    return std::nullopt;
  return {{&branch, comparison->getOperand(0),
           staysIfTrue ? comparison->getPredicate() : comparison->getInversePredicate(),
           comparison->getOperand(1)}};
}

std::vector<LoopTest> Induction::tests(const llvm::DominatorTree& dominators) const {
  namespace pm = llvm::PatternMatch;
  std::vector<LoopTest> tests;
  for (llvm::BasicBlock* block : loop_.blocks()) {
    auto* branch = llvm::dyn_cast<llvm::BranchInst>(block->getTerminator());
    if (branch == nullptr || !branch->isConditional() ||
        !dominators.dominates(block, loop_.getLoopLatch()))
      continue;
    llvm::SmallSetVector<llvm::Value*, 4> parts;
    parts.insert(branch->getCondition());
    for (std::size_t next = 0; next < parts.size(); ++next) {
      std::array<llvm::Value*, 2> sides = {};
      if (loop_.contains(branch->getSuccessor(0)) &&
          pm::match(parts[next], pm::m_LogicalAnd(pm::m_Value(sides[0]), pm::m_Value(sides[1]))))
        parts.set_union(sides);
      else if (const std::optional<LoopTest> test = testAt(*branch, parts[next]))
        tests.push_back(*test);
    }
  }
  return tests;
}

bool LoopTest::turnToLimit(llvm::function_ref<bool(llvm::Value*)> isLimit) {
  if (isLimit(counter)) *this = {branch, limit, llvm::CmpInst::getSwappedPredicate(stays), counter};
  return isLimit(limit);
}

llvm::Value* Induction::valueAt(llvm::Value* value, llvm::Value* counter, const Recipe& recipe) {
  if (loop_.isLoopInvariant(value)) return recipe.take(value);
  if (auto* phi = llvm::dyn_cast<llvm::PHINode>(value))
    return counter != nullptr
               ? counter
               : recipe.take(phi->getIncomingValueForBlock(loop_.getLoopPreheader()));
  llvm::Value*& known = values_[{value, isInvariant(value) ? nullptr : counter}];
  if (known != nullptr) return known;
  if (llvm::Value* tagged = taggedHalvedBy(value))
    return known = recipe.halve(valueAt(tagged, counter, recipe));
  const BinaryOperation binary = *BinaryOperation::of(value);
  llvm::Value* left = valueAt(binary.left, counter, recipe);
  return known = recipe.compute({binary.op, left, valueAt(binary.right, counter, recipe)});
}

} // namespace whilec::codegen
