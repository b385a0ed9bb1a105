// The parts of each kind of node, for the passes that treat all kinds alike.
#pragma once

#include "parser/ast.h"
#include "parser/match.h"

namespace whilec {

// Once the checks have passed, these cannot stand first in a chain of arithmetic, and those cannot
// stand first in a chain of `&&` and `||`.
template <typename Kind>
concept NoNumberOperand = OneOf<Kind, ast::Boolean, ast::Not, ast::Binary, ast::Invalid>;
template <typename Kind>
concept NoCondition =
    OneOf<Kind, ast::Number, ast::Variable, ast::Element, ast::Negate, ast::Invalid>;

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
  match(stmt.node, Cases{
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
                   });
}

// Calls `expression(role, id)` for the node's own expressions.
template <typename OnExpression>
void forEachOperand(const Stmt& stmt, OnExpression expression) {
  forEachPart(stmt, expression, [](StmtId) {});
}

template <typename OnExpression>
void forEachOperand(const Expr& expr, OnExpression expression) {
  match(expr.node, Cases{
                       [](const ast::Number&) {},
                       [](const ast::Boolean&) {},
                       [](const ast::Variable&) {},
                       [](const ast::Invalid&) {},
                       [&](const ast::Element& e) { expression(Role::Number, e.index); },
                       [&](const ast::Negate& e) { expression(Role::Number, e.operand); },
                       [&](const ast::Not& e) { expression(Role::Condition, e.operand); },
                       [&](const ast::Binary& e) {
                         const Role role = isLogical(e.op) ? Role::Condition : Role::Number;
                         expression(role, e.left);
                         expression(role, e.right);
                       },
                   });
}

// The variable or array that the node itself names, and which of the two it must be.
struct NameUse {
  NameId name;
  bool isArray;
};
[[gnu::always_inline]] inline std::optional<NameUse> nameUsedBy(const Expr& expr) {
  using Use = std::optional<NameUse>;
  return match(expr.node, Cases{
                              [](const ast::Variable& e) { return Use({e.name, false}); },
                              [](const ast::Element& e) { return Use({e.array, true}); },
                              [](const ast::Number&) { return Use(); },
                              [](const ast::Boolean&) { return Use(); },
                              [](const ast::Negate&) { return Use(); },
                              [](const ast::Not&) { return Use(); },
                              [](const ast::Binary&) { return Use(); },
                              [](const ast::Invalid&) { return Use(); },
                          });
}

// Calls `onName(name)` for each variable and array that the expression reads, from right to left.
template <typename Tree, typename OnName>
void forEachName(const Tree& ast, ExprId id, const OnName& onName) {
  for (; std::holds_alternative<ast::Binary>(ast[id].node); id = ast.link(id).left)
    forEachName(ast, ast.link(id).right, onName);
  forEachOperand(ast[id], [&](Role, ExprId inner) { forEachName(ast, inner, onName); });
  if (const std::optional<NameUse> use = nameUsedBy(ast[id])) onName(use->name);
}

// Is it a number where a condition belongs, or the other way round?
inline bool hasWrongType(const Ast& ast, Role role, ExprId id) {
  return ast.isCondition(id) != (role == Role::Condition) && ast.as<ast::Invalid>(id) == nullptr;
}

} // namespace whilec
