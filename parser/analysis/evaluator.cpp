#include "parser/analysis/evaluator.h"

#include <utility>

namespace whilec::analysis {

Evaluator::Evaluator(const Checked& program, Ranges& ranges)
    : ast_(program.ast), ranges_(ranges), arithmetic_(program.mode) {
  Slot count = 0;
  for (const NameKind kind : program.kinds) {
    slots_.push_back(count);
    count += kind == NameKind::Array ? 2 : 1;
  }
  state = State::atStart(count);
}

// A chain such as a + b - c may be of any length, so it is walked in a loop.
Interval Evaluator::number(ExprId id) {
  if (ast_.as<ast::Binary>(id) == nullptr) return operand(id);
  const std::size_t outer = links_.size();
  for (; ast_.as<ast::Binary>(id) != nullptr; id = ast_.link(id).left) links_.push_back(id);
  Interval value = operand(id);
  for (; links_.size() > outer; links_.pop_back()) value = link(links_.back(), value);
  return value;
}

Interval Evaluator::operand(ExprId id) {
  if (!state.isReachable()) return noNumber;
  if (const auto* variable = ast_.as<ast::Variable>(id)) {
    use(id, variable->name);
    return record(id, {.range = state[slotOf(variable->name)], .size = {}});
  }
  if (const auto* literal = ast_.as<ast::Number>(id))
    return record(id, {.range = exactly(literal->value), .size = {}});
  if (const auto* indexed = ast_.as<ast::Element>(id)) return element(id, *indexed);
  const ExprId inner = std::get<ast::Negate>(ast_[id].node).operand;
  const Outcome outcome =
      operation(BinaryOp::Subtract, ast_[id].token, std::nullopt, exactly(0), inner, number(inner));
  return record(id, {.range = outcome.result, .size = {}, .mayOverflow = outcome.mayOverflow});
}

Interval Evaluator::element(ExprId id, const ast::Element& element) {
  use(id, element.array);
  const Interval index = number(element.index);
  if (!state.isReachable()) return noNumber;
  const Slot slot = slotOf(element.array);
  const Interval size = state[slot];
  const Interval elements =
      record(id, {.range = state[slot + 1],
                  .size = size,
                  .mayBeOutOfBounds = index.low < 0 || index.high >= size.low});

  const Interval valid = intersection(index, {0, size.high - 1});
  if (valid.isEmpty()) {
    if (state.isAssigned(slot))
      findings.push_back({Finding::Kind::BadIndex, ast_[id].token, index, size});
    state = {};
    return noNumber;
  }
  state.set(slot, intersection(size, atLeast(valid.low + 1)));
  if (valid != index) refine(element.index, valid);
  return elements;
}

Interval Evaluator::link(ExprId id, Interval left) {
  const ast::Binary& binary = ast_.link(id);
  const Interval right = number(binary.right);
  Outcome outcome = operation(binary.op, ast_[id].token, binary.left, left, binary.right, right);
  if (state.isReachable() && isSquare(binary) && !(outcome.mayOverflow && arithmetic_.wraps())) {
    outcome.result.low = std::max<std::int64_t>(outcome.result.low, 0);
    refine(binary.left, arithmetic_.squareRoots(outcome.result));
  }
  return record(id, {.range = outcome.result,
                     .size = {},
                     .mayOverflow = outcome.mayOverflow,
                     .mayDivideByZero = right.contains(0)});
}

Outcome Evaluator::operation(BinaryOp op, Range token, std::optional<ExprId> left, Interval a,
                             std::optional<ExprId> right, Interval b) {
  if (!state.isReachable()) return {noNumber, true};
  const Outcome outcome = arithmetic_.apply(op, a, b);
  const bool divides = op == BinaryOp::Divide || op == BinaryOp::Remainder;
  if (outcome.result.isEmpty()) {
    findings.push_back(
        {divides && b == exactly(0) ? Finding::Kind::ZeroDivisor : Finding::Kind::Overflow, token});
    state = {};
  } else if (divides) {
    if (right && b.contains(0))
      refine(*right, arithmetic_.satisfying(BinaryOp::NotEqual, b, exactly(0)));
  } else if (outcome.mayOverflow && !arithmetic_.wraps()) {
    if (left) refine(*left, arithmetic_.leftOperand(op, b, outcome.result));
    if (right && op != BinaryOp::Subtract)
      refine(*right, arithmetic_.leftOperand(op, a, outcome.result));
  }
  return outcome;
}

State Evaluator::condition(ExprId id) {
  const std::size_t outer = links_.size();
  for (; ast_.as<ast::Binary>(id) != nullptr && isLogical(ast_.link(id).op);
       id = ast_.link(id).left)
    links_.push_back(id);
  State otherwise = simpleCondition(id);
  while (links_.size() > outer) {
    // In `a && b && c`, each operand is reached by the runs in which those before it held. The runs
    // that it leaves behind have failed, and are joined. With `||` it is the other way round.
    const BinaryOp op = ast_.link(links_.back()).op;
    State& decided = op == BinaryOp::And ? otherwise : state;
    Join leftBehind;
    for (; links_.size() > outer && ast_.link(links_.back()).op == op; links_.pop_back()) {
      leftBehind.add(std::exchange(decided, {}));
      if (op == BinaryOp::Or) state = std::exchange(otherwise, {});
      otherwise = condition(ast_.link(links_.back()).right);
    }
    leftBehind.add(std::exchange(decided, {}));
    decided = std::move(leftBehind).joined();
  }
  return otherwise;
}

State Evaluator::simpleCondition(ExprId id) {
  if (const auto* literal = ast_.as<ast::Boolean>(id))
    return literal->value ? State() : std::exchange(state, {});
  if (const auto* negation = ast_.as<ast::Not>(id)) {
    State otherwise = condition(negation->operand);
    return std::exchange(state, std::move(otherwise));
  }
  const auto& [op, left, right] = ast_.link(id);
  const Interval a = number(left);
  const Interval b = number(right);
  State otherwise = comparison(op, left, a, right, b);
  ranges_.set(id, {.range = {otherwise.isReachable() || !state.isReachable() ? 0 : 1,
                             state.isReachable() || !otherwise.isReachable() ? 1 : 0},
                   .size = {}});
  return otherwise;
}

State Evaluator::comparison(BinaryOp op, ExprId left, Interval a, ExprId right, Interval b) {
  if (!state.isReachable()) return {};
  const auto assume = [&](BinaryOp holds) {
    const Interval leftPart = arithmetic_.satisfying(holds, a, b);
    const Interval rightPart = arithmetic_.satisfying(mirrored(holds), b, a);
    if (leftPart != a) refine(left, leftPart);
    if (rightPart != b) refine(right, rightPart);
  };
  State before = state;
  assume(negated(op));
  State otherwise = std::exchange(state, std::move(before));
  assume(op);
  return otherwise;
}

// From `i + 1 < 10` follows `i < 9`. This works back to a variable in that way, through operations
// whose other side is only a literal or a variable.
void Evaluator::refine(ExprId id, Interval allowed, int depth) {
  if (allowed.isEmpty()) state = {};
  if (!state.isReachable()) return;
  if (const auto* variable = ast_.as<ast::Variable>(id)) {
    const Slot slot = slotOf(variable->name);
    return state.set(slot, intersection(state[slot], allowed));
  }
  constexpr int deepest = 4;
  const auto* binary = ast_.as<ast::Binary>(id);
  if (binary == nullptr || binary->op > BinaryOp::Multiply || depth == deepest) return;
  const std::optional<Interval> a = leafRange(binary->left);
  const std::optional<Interval> b = leafRange(binary->right);
  if (arithmetic_.wraps() && (!a || !b || arithmetic_.apply(binary->op, *a, *b).mayOverflow))
    return;
  if (isSquare(*binary)) return refine(binary->left, arithmetic_.squareRoots(allowed));
  if (b) refine(binary->left, arithmetic_.leftOperand(binary->op, *b, allowed), depth + 1);
  if (a) // from `a - x = r`, x = a - r
    refine(binary->right,
           binary->op == BinaryOp::Subtract ? arithmetic_.leftOperand(BinaryOp::Add, allowed, *a)
                                            : arithmetic_.leftOperand(binary->op, *a, allowed),
           depth + 1);
}

Interval Evaluator::target(ExprId id) {
  if (!state.isReachable() || ast_.as<ast::Element>(id) != nullptr) return operand(id);
  return record(id, {.range = state[slotOf(ast_.nameOf(id))], .size = {}});
}

// Which element is set is not known, so the others keep the old values possible.
void Evaluator::store(ExprId target, Interval value) {
  if (!state.isReachable()) return;
  const Slot slot = slotOf(ast_.nameOf(target));
  if (ast_.as<ast::Element>(target) != nullptr) state.set(slot + 1, hull(state[slot + 1], value));
  else if (ast_.nameOf(target) == untilAssigned) state = {};
  else state.assign(slot, value);
}

void Evaluator::createArray(NameId name, Interval size) {
  if (name == untilAssigned) state = {};
  if (!state.isReachable()) return;
  state.set(slotOf(name) + 1, exactly(0));
  state.assign(slotOf(name), size);
}

std::optional<Interval> Evaluator::leafRange(ExprId id) const {
  if (const auto* literal = ast_.as<ast::Number>(id)) return exactly(literal->value);
  if (const auto* variable = ast_.as<ast::Variable>(id)) return state[slotOf(variable->name)];
  return std::nullopt;
}

bool Evaluator::isSquare(const ast::Binary& binary) const {
  if (binary.op != BinaryOp::Multiply) return false;
  const auto* left = ast_.as<ast::Variable>(binary.left);
  const auto* right = ast_.as<ast::Variable>(binary.right);
  return left != nullptr && right != nullptr && left->name == right->name;
}

} // namespace whilec::analysis
