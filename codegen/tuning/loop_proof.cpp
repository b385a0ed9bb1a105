#include "codegen/tuning/loop_proof.h"

#include <algorithm>
#include <map>

namespace whilec::codegen {
namespace {

// Every statement and outermost expression in a stretch of code.
struct Contents {
  std::map<NameId, unsigned> assignments;
  std::vector<ExprId> expressions;
  bool hasLoop = false;

  void add(const Ast& ast, StmtId id) {
    const auto assign = [&](ExprId target) {
      if (const auto* variable = ast.as<ast::Variable>(target)) ++assignments[variable->name];
      expressions.push_back(target);
    };
    std::visit(Cases{
                   [&](const ast::Block& s) {
                     for (const StmtId inner : s.statements) add(ast, inner);
                   },
                   [&](const ast::Assign& s) {
                     assign(s.target);
                     expressions.push_back(s.value);
                   },
                   [&](const ast::Read& s) { assign(s.target); },
                   [&](const ast::New& s) { assign(s.array); },
                   [&](const ast::Write& s) { expressions.push_back(s.value); },
                   [&](const ast::If& s) {
                     for (const ast::Arm& arm : s.arms) {
                       expressions.push_back(arm.condition);
                       add(ast, arm.body);
                     }
                     if (s.otherwise) add(ast, *s.otherwise);
                   },
                   [&](const ast::While&) { hasLoop = true; },
                   [&](const ast::For&) { hasLoop = true; },
                   [](const ast::Skip&) {},
                   [](const ast::Break&) {},
                   [](const ast::WriteString&) {},
                   [](const ast::Invalid&) {},
               },
               ast[id].node);
  }
};

class Prover {
public:
  Prover(const Ast& ast, StmtId body) : ast_(ast), body_(body) { inBody_.add(ast, body); }

  std::optional<LoopProof> forLoop(const ast::For& loop) && {
    proof_ = {ast_.nameOf(loop.counter), true, loop.upto, true, std::nullopt, {}, {}};
    if (inBody_.hasLoop || inBody_.assignments.contains(proof_.counter)) return std::nullopt;
    proof_.provenTokens.insert(ast_[loop.counter].token.begin); // its `+ 1`
    return finish(inBody_.expressions);
  }

  // while i < limit && … do { …; i := i + step; … }, or the same downwards
  std::optional<LoopProof> whileLoop(const ast::While& loop) && {
    Contents beforeStep;
    const auto* test = ast_.as<ast::Binary>(loop.condition);
    for (; test != nullptr && test->op == BinaryOp::And; test = ast_.as<ast::Binary>(test->left))
      beforeStep.expressions.push_back(test->right);
    if (inBody_.hasLoop || test == nullptr || !readTest(*test)) return std::nullopt;

    for (const StmtId id : ast_.statementsOf(body_)) {
      if (const auto* assign = ast_.as<ast::Assign>(id);
          assign != nullptr && isCounter(assign->target))
        return readStep(*assign) ? finish(beforeStep.expressions) : std::nullopt;
      beforeStep.add(ast_, id);
    }
    return std::nullopt;
  }

private:
  enum Degree : std::uint8_t { Constant, Linear, Other };

  bool readTest(const ast::Binary& test) {
    const bool isLess = test.op == BinaryOp::Less || test.op == BinaryOp::LessEqual;
    if (!isLess && test.op != BinaryOp::Greater && test.op != BinaryOp::GreaterEqual) return false;
    const auto assignedOnce = [&](ExprId id) {
      const auto* variable = ast_.as<ast::Variable>(id);
      return variable != nullptr && inBody_.assignments.contains(variable->name) &&
             inBody_.assignments.at(variable->name) == 1;
    };
    const bool onLeft = assignedOnce(test.left);
    if (!onLeft && !assignedOnce(test.right)) return false;
    proof_.counter = ast_.nameOf(onLeft ? test.left : test.right);
    proof_.limit = onLeft ? test.right : test.left;
    proof_.upwards = isLess == onLeft;
    proof_.reachesLimit = test.op == BinaryOp::LessEqual || test.op == BinaryOp::GreaterEqual;
    return true;
  }

  bool readStep(const ast::Assign& assign) {
    const BinaryOp wanted = proof_.upwards ? BinaryOp::Add : BinaryOp::Subtract;
    const auto* sum = ast_.as<ast::Binary>(assign.value);
    if (assign.op == wanted) proof_.step = assign.value;
    else if (!assign.op && sum != nullptr && sum->op == wanted && isCounter(sum->left))
      proof_.step = sum->right;
    else return false;
    proof_.provenTokens.insert(assign.op ? assign.opRange.begin : ast_[assign.value].token.begin);
    return degree(*proof_.step) == Constant;
  }

  std::optional<LoopProof> finish(const std::vector<ExprId>& expressions) {
    if (degree(proof_.limit) != Constant) return std::nullopt;
    for (const ExprId id : expressions) findElements(id);
    if (proof_.elements.empty()) return std::nullopt;
    markProven(proof_.limit);
    return std::move(proof_);
  }

  void findElements(ExprId id) {
    const auto* element = ast_.as<ast::Element>(id);
    if (element != nullptr && !inBody_.assignments.contains(element->array) &&
        degree(element->index) != Other) {
      proof_.elements.push_back(id);
      markProven(id);
      return;
    }
    for (const ExprId child : children(id)) findElements(child);
  }

  void markProven(ExprId id) {
    proof_.provenTokens.insert(ast_[id].token.begin);
    for (const ExprId child : children(id)) markProven(child);
  }

  [[nodiscard]] std::vector<ExprId> children(ExprId id) const {
    if (const auto* e = ast_.as<ast::Element>(id)) return {e->index};
    if (const auto* e = ast_.as<ast::Negate>(id)) return {e->operand};
    if (const auto* e = ast_.as<ast::Not>(id)) return {e->operand};
    if (const auto* e = ast_.as<ast::Binary>(id)) return {e->left, e->right};
    return {};
  }

  [[nodiscard]] Degree degree(ExprId id) const {
    if (ast_.as<ast::Number>(id) != nullptr) return Constant;
    if (isCounter(id)) return Linear;
    if (const auto* variable = ast_.as<ast::Variable>(id))
      return inBody_.assignments.contains(variable->name) ? Other : Constant;
    const auto* binary = ast_.as<ast::Binary>(id);
    if (binary == nullptr || binary->op == BinaryOp::Divide || binary->op == BinaryOp::Remainder)
      return Other;
    const Degree left = degree(binary->left);
    const Degree right = degree(binary->right);
    return binary->op == BinaryOp::Multiply && left == Linear && right == Linear
               ? Other
               : std::max(left, right);
  }

  [[nodiscard]] bool isCounter(ExprId id) const {
    return ast_.as<ast::Variable>(id) != nullptr && ast_.nameOf(id) == proof_.counter;
  }

  const Ast& ast_;
  StmtId body_;
  Contents inBody_;
  LoopProof proof_{};
};

} // namespace

std::optional<LoopProof> proveLoop(const Ast& ast, StmtId loop) {
  if (const auto* forLoop = ast.as<ast::For>(loop))
    return Prover(ast, forLoop->body).forLoop(*forLoop);
  const auto& whileLoop = std::get<ast::While>(ast[loop].node);
  return Prover(ast, whileLoop.body).whileLoop(whileLoop);
}

} // namespace whilec::codegen
