// The parts of each kind of node, for the passes that treat all kinds alike.
#pragma once

#include "parser/ast.h"

namespace whilec {

// What an expression is to the node that holds it.
enum class Role : std::uint8_t {
  Number,
  Condition,
  Target, // the variable or element that gets a number
  Array,  // the variable that gets an array
};

// Calls `expression(role, id)` and `body(id)` for the statement's own parts, in source order.
template <typename OnExpression, typename OnBody>
void forEachPart(const Stmt& stmt, OnExpression expression, OnBody body) {
  std::visit(Cases{
                 [](const ast::Skip&) {},
                 [](const ast::Break&) {},
                 [](const ast::WriteString&) {},
                 [](const ast::Invalid&) {},
                 [&](const ast::Block& s) {
                   for (const StmtId inner : s.statements) body(inner);
                 },
                 [&](const ast::Assign& s) {
                   expression(Role::Target, s.target);
                   expression(Role::Number, s.value);
                 },
                 [&](const ast::Read& s) { expression(Role::Target, s.target); },
                 [&](const ast::Write& s) { expression(Role::Number, s.value); },
                 [&](const ast::If& s) {
                   for (const ast::Arm& arm : s.arms) {
                     expression(Role::Condition, arm.condition);
                     body(arm.body);
                   }
                   if (s.otherwise) body(*s.otherwise);
                 },
                 [&](const ast::While& s) {
                   expression(Role::Condition, s.condition);
                   body(s.body);
                 },
                 [&](const ast::For& s) {
                   expression(Role::Target, s.counter);
                   expression(Role::Number, s.from);
                   expression(Role::Number, s.upto);
                   body(s.body);
                 },
                 [&](const ast::New& s) {
                   expression(Role::Array, s.array);
                   expression(Role::Number, s.size);
                 },
             },
             stmt.node);
}

// Calls `expression(role, id)` for the node's own expressions.
template <typename OnExpression>
void forEachOperand(const Stmt& stmt, OnExpression expression) {
  forEachPart(stmt, expression, [](StmtId) {});
}

template <typename OnExpression>
void forEachOperand(const Expr& expr, OnExpression expression) {
  if (const auto* binary = std::get_if<ast::Binary>(&expr.node)) {
    const Role role = isLogical(binary->op) ? Role::Condition : Role::Number;
    expression(role, binary->left);
    expression(role, binary->right);
  } else if (const auto* element = std::get_if<ast::Element>(&expr.node)) {
    expression(Role::Number, element->index);
  } else if (const auto* negate = std::get_if<ast::Negate>(&expr.node)) {
    expression(Role::Number, negate->operand);
  } else if (const auto* negation = std::get_if<ast::Not>(&expr.node)) {
    expression(Role::Condition, negation->operand);
  }
}

// Is it a number where a condition belongs, or the other way round?
inline bool hasWrongType(const Ast& ast, Role role, ExprId id) {
  return ast.isCondition(id) != (role == Role::Condition) && ast.as<ast::Invalid>(id) == nullptr;
}

} // namespace whilec
