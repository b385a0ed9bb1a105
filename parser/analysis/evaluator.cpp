#include "parser/analysis/evaluator.h"

#include <utility>

#include "parser/parts.h"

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
  return match(
      ast_[id].node,
      Cases{
          [&](const ast::Variable& e) {
            use(id, e.name);
            return record(id, {.values = state[slotOf(e.name)], .size = {}});
          },
          [&](const ast::Number& e) {
            return record(id, {.values = exactly(e.value), .size = {}});
          },
          [&](const ast::Element& e) { return element(id, e); },
          [&](const ast::Negate& e) {
            const Outcome outcome = operation(ArithmeticOp::Subtract, ast_[id].token, std::nullopt,
                                              exactly(0), e.operand, number(e.operand));
            return record(
                id, {.values = outcome.result, .size = {}, .mayOverflow = outcome.mayOverflow});
          },
          [](const NoNumberOperand auto&) -> Interval { __builtin_unreachable(); },
      });
}

Interval Evaluator::element(ExprId id, const ast::Element& element) {
  use(id, element.array);
  const Interval index = number(element.index);
  if (!state.isReachable()) return noNumber;
  const Slot slot = slotOf(element.array);
  const Interval size = state[slot];
  const Interval elements =
      record(id, {.values = state[slot + 1],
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
  Outcome outcome =
      operation(arithmeticOf(binary.op), ast_[id].token, binary.left, left, binary.right, right);
  if (state.isReachable() && isSquare(binary) && !(outcome.mayOverflow && arithmetic_.wraps())) {
    outcome.result.low = std::max<std::int64_t>(outcome.result.low, 0);
    refine(binary.left, arithmetic_.squareRoots(outcome.result));
  }
  return record(id, {.values = outcome.result,
                     .size = {},
                     .mayOverflow = outcome.mayOverflow,
                     .mayDivideByZero = right.contains(0)});
}

Outcome Evaluator::operation(ArithmeticOp op, Range token, std::optional<ExprId> left, Interval a,
                             ExprId right, Interval b) {
  if (!state.isReachable()) return {noNumber, true};
  const Outcome outcome = arithmetic_.apply(op, a, b);
  if (outcome.result.isEmpty()) {
    const bool isByZero = divides(op) && b == exactly(0);
    findings.push_back({isByZero ? Finding::Kind::ZeroDivisor : Finding::Kind::Overflow, token});
    state = {};
  } else if (divides(op)) {
    if (b.contains(0)) refine(right, arithmetic_.satisfying(ComparisonOp::NotEqual, b, exactly(0)));
  } else if (outcome.mayOverflow && !arithmetic_.wraps()) {
    if (left) refineOperand(*left, op, Side::Left, b, outcome.result);
    if (op != ArithmeticOp::Subtract) refineOperand(right, op, Side::Right, a, outcome.result);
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
    const bool decisive = decisiveValue(logicalOf(op));
    State& decided = decisive ? state : otherwise;
    Join leftBehind;
    for (; links_.size() > outer && ast_.link(links_.back()).op == op; links_.pop_back()) {
      leftBehind.add(std::exchange(decided, {}));
      if (decisive) state = std::exchange(otherwise, {});
      otherwise = condition(ast_.link(links_.back()).right);
    }
    leftBehind.add(std::exchange(decided, {}));
    decided = std::move(leftBehind).joined();
  }
  return otherwise;
}

State Evaluator::simpleCondition(ExprId id) {
  return match(ast_[id].node, Cases{
                                  [&](const ast::Boolean& e) {
                                    return e.value ? State() : std::exchange(state, {});
                                  },
                                  [&](const ast::Not& e) {
                                    State otherwise = condition(e.operand);
                                    return std::exchange(state, std::move(otherwise));
                                  },
                                  [&](const ast::Binary& e) { return comparison(id, e); },
                                  [](const NoCondition auto&) -> State { __builtin_unreachable(); },
                              });
}

State Evaluator::comparison(ExprId id, const ast::Binary& test) {
  const Interval a = number(test.left);
  const Interval b = number(test.right);
  compared = {&test, b};
  const auto assume = [&](ComparisonOp holds) {
    if (!state.isReachable()) return;
    const Interval leftPart = arithmetic_.satisfying(holds, a, b);
    const Interval rightPart = arithmetic_.satisfying(mirrored(holds), b, a);
    if (leftPart != a) refine(test.left, leftPart);
    if (rightPart != b) refine(test.right, rightPart);
  };
  State before = state;
  assume(negated(comparisonOf(test.op)));
  State otherwise = std::exchange(state, std::move(before));
  assume(comparisonOf(test.op));
  ranges_.set(id, {.values = {otherwise.isReachable() || !state.isReachable() ? 0 : 1,
                              state.isReachable() || !otherwise.isReachable() ? 1 : 0},
                   .size = {}});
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
  if (binary == nullptr || depth == deepest) return;
  const ArithmeticOp op = arithmeticOf(binary->op);
  const std::optional<Interval> a = leafRange(binary->left);
  const std::optional<Interval> b = leafRange(binary->right);
  if (arithmetic_.wraps() && (!a || !b || arithmetic_.apply(op, *a, *b).mayOverflow)) return;
  if (isSquare(*binary)) return refine(binary->left, arithmetic_.squareRoots(allowed));
  if (b) refineOperand(binary->left, op, Side::Left, *b, allowed, depth + 1);
  if (a) refineOperand(binary->right, op, Side::Right, *a, allowed, depth + 1);
}

void Evaluator::refineOperand(ExprId id, ArithmeticOp op, Side side, Interval other,
                              Interval result, int depth) {
  if (const std::optional<Interval> allowed = arithmetic_.operand(op, side, other, result))
    refine(id, *allowed, depth);
}

Interval Evaluator::target(ExprId id) {
  if (!state.isReachable() || ast_.as<ast::Element>(id) != nullptr) return operand(id);
  return record(id, {.values = state[slotOf(ast_.nameOf(id))], .size = {}});
}

// Which element is set is not known, so the others keep the old values possible.
void Evaluator::store(ExprId target, Interval value) {
  if (!state.isReachable()) return;
  const Slot slot = slotOf(ast_.nameOf(target));
  if (ast_.as<ast::Element>(target) != nullptr) state.set(slot + 1, join(state[slot + 1], value));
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
