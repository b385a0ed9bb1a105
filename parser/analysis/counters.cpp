#include "parser/analysis/counters.h"

#include <cstdlib>

#include "parser/analysis/interval.h"

namespace whilec::analysis {
namespace {

using lowered::FormId;
using lowered::Node;

// In `while true do { if c then break; … }`, the c.
std::optional<ExprId> breakAtStartOf(const ExtendedAst& ast, const lowered::Lowered& lowered,
                                     FormId loop) {
  const auto firstIn = [&](Node node) {
    for (const lowered::Block* block = nullptr;
         (block = lowered.as<lowered::Block>(node)) != nullptr && block->body.count > 0;)
      node = lowered[block->body][0];
    return node;
  };
  const auto& [name, test, body] = *lowered.as<lowered::Loop>(loop);
  const auto* always = test ? ast.as<ast::Boolean>(test->condition) : nullptr;
  if (always == nullptr || !always->value || body.count == 0) return std::nullopt;
  const auto* chain = lowered.as<lowered::If>(firstIn(lowered[body][0]));
  if (chain == nullptr) return std::nullopt;
  const lowered::Arm& arm = lowered[chain->arms][0];
  const auto* exit = lowered.as<lowered::Exit>(firstIn(arm.body));
  if (exit == nullptr || exit->from != loop || exit->test) return std::nullopt;
  return arm.test.condition;
}

} // namespace

Offset split(const ExtendedAst& ast, ExprId id) {
  const auto smallLiteral = [&](ExprId part) -> std::optional<std::int64_t> {
    const auto* literal = ast.as<ast::Number>(part);
    constexpr Interval small = {-(1 << 30), 1 << 30};
    return literal != nullptr && small.contains(literal->value)
               ? std::optional(std::int64_t{literal->value})
               : std::nullopt;
  };
  if (const std::optional<std::int64_t> value = smallLiteral(id)) return {std::nullopt, *value};
  const auto* sum = ast.as<ast::Binary>(id);
  if (sum != nullptr && sum->op == BinaryOp::Add && smallLiteral(sum->left) &&
      !smallLiteral(sum->right))
    return {sum->right, *smallLiteral(sum->left)};
  if (sum == nullptr || (sum->op != BinaryOp::Add && sum->op != BinaryOp::Subtract) ||
      !smallLiteral(sum->right))
    return {id, 0};
  return {sum->left, *smallLiteral(sum->right) * (sum->op == BinaryOp::Add ? 1 : -1)};
}

std::int64_t stepOf(const ExtendedAst& ast, StmtId id, NameId counter) {
  const auto* assign = ast.as<ast::Assign>(id);
  if (assign == nullptr) return 0;
  const Offset value = split(ast, assign->value);
  if (std::abs(value.constant) != 1) return 0;
  if (!assign->op) return isVariable(ast, value.base, counter) ? value.constant : 0;
  if (value.base) return 0;
  if (assign->op == BinaryOp::Subtract) return -value.constant;
  return assign->op == BinaryOp::Add ? value.constant : 0;
}

bool isVariable(const ExtendedAst& ast, std::optional<ExprId> id, NameId name) {
  return id && ast.as<ast::Variable>(*id) != nullptr && ast.nameOf(*id) == name;
}

CounterTests counterTestsOf(const ExtendedAst& ast, const lowered::Lowered& lowered, FormId loop) {
  const std::optional<lowered::Test>& test = lowered.as<lowered::Loop>(loop)->test;
  if (!test) return {};
  const std::optional<ExprId> leaves = breakAtStartOf(ast, lowered, loop);
  ExprId condition = leaves.value_or(test->condition);
  bool isNegated = leaves.has_value();
  for (; const auto* inner = ast.as<ast::Not>(condition); condition = inner->operand)
    isNegated = !isNegated;
  const auto* binary = ast.as<ast::Binary>(condition);
  if (binary == nullptr || !isComparison(binary->op)) return {};
  const auto with = [&](ExprId side, ComparisonOp op, ExprId other) -> std::optional<CounterTest> {
    const Offset counter = split(ast, side);
    if (!counter.base || ast.as<ast::Variable>(*counter.base) == nullptr) return std::nullopt;
    const NameId name = ast.nameOf(*counter.base);
    const Offset limit = split(ast, other);
    return {{name, op, {limit.base, limit.constant - counter.constant}, leaves.has_value()}};
  };
  const ComparisonOp op = isNegated ? negated(comparisonOf(binary->op)) : comparisonOf(binary->op);
  return {with(binary->left, op, binary->right), with(binary->right, mirrored(op), binary->left)};
}

} // namespace whilec::analysis
