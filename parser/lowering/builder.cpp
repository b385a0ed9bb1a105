#include "parser/lowering/builder.h"

#include "lexer/support/large_memory.h"

namespace whilec::lowered {
namespace {

// Moves the items from `start` on to the end of the other vector.
template <typename Item>
Run<Item> moveRun(std::vector<Item>& from, std::size_t start, std::vector<Item>& to) {
  const Run<Item> run = {static_cast<std::uint32_t>(to.size()),
                         static_cast<std::uint32_t>(from.size() - start)};
  to.insert(to.end(), from.end() - run.count, from.end());
  from.resize(start);
  return run;
}

} // namespace

Builder::Builder(const Ast& ast) : ast_(ast), source_(ast.program) {
  lowered_.parsedStatements = ast.statements.size();
  lowered_.parsedExpressions = ast.expressions.size();
  // Room that is never used costs only addresses.
  reserveLarge(lowered_.forms, 2 * ast.statements.size());
  reserveLarge(lowered_.nodes, 2 * ast.statements.size());
  reserveLarge(lowered_.arms, ast.statements.size());
  reserveLarge(lowered_.madeStatements, ast.statements.size());
  reserveLarge(lowered_.madeExpressions, 2 * ast.statements.size());
  reserveLarge(pending_, ast.statements.size());
}

FormId Builder::add(decltype(Form::node) node) {
  const auto id = static_cast<FormId>(lowered_.forms.size());
  lowered_.forms.push_back({node, source_});
  pending_.emplace_back(id);
  return id;
}

Run<Node> Builder::close(std::size_t start) { return moveRun(pending_, start, lowered_.nodes); }

Node Builder::takeAsOne(std::size_t start) {
  if (pending_.size() != start + 1) add(Block{nullptr, close(start)});
  const Node only = pending_.back();
  pending_.pop_back();
  return only;
}

void Builder::finishBranch(std::size_t start, std::size_t firstArm) {
  const std::optional<Node> otherwise =
      pending_.size() > start ? std::optional(takeAsOne(start)) : std::nullopt;
  add(If{moveRun(pendingArms_, firstArm, lowered_.arms), otherwise});
}

void Builder::makeWhole(std::size_t start) {
  const bool isOne = pending_.size() == start + 1;
  if (isOne && pending_.back() == Node{source_}) return;
  const FormId* form = isOne ? std::get_if<FormId>(&pending_.back()) : nullptr;
  const FormId whole = form != nullptr && lowered_[*form].source == source_
                           ? *form
                           : add(Block{nullptr, close(start)});
  lowered_.forms[indexOf(whole)].isWhole = true;
}

void Builder::addMade(Stmt statement, Symbol keyword) {
  pending_.emplace_back(static_cast<StmtId>(ExtendedAst(ast_, lowered_).statementCount()));
  lowered_.madeStatements.push_back(std::move(statement));
  lowered_.statementOrigins.push_back({source_, keyword});
}

ExprId Builder::expression(const decltype(Expr::node)& node, Range text, Range token) {
  const auto id = static_cast<ExprId>(ExtendedAst(ast_, lowered_).expressionCount());
  lowered_.madeExpressions.push_back({node, text, token});
  lowered_.expressionOrigins.push_back(source_);
  return id;
}

// The nodes are taken by value, since each new one may move those that were made before it.
ExprId Builder::copy(ExprId id) {
  const auto nodeOf = [&](ExprId original) -> Expr {
    return ExtendedAst(ast_, lowered_)[original];
  };
  const Chain chain = ExtendedAst(ast_, lowered_).chain(id);
  Expr first = nodeOf(chain.first);
  whilec::match(nodeOf(chain.first).node,
                Cases{
                    [](const OneOf<ast::Number, ast::Boolean, ast::Variable, ast::Binary,
                                   ast::Invalid> auto&) {},
                    [&](ast::Element e) { first.node = ast::Element{e.array, copy(e.index)}; },
                    [&](ast::Negate e) { first.node = ast::Negate{copy(e.operand)}; },
                    [&](ast::Not e) { first.node = ast::Not{copy(e.operand)}; },
                });
  ExprId left = expression(first.node, first.range, first.token);
  for (const ExprId link : chain.links) {
    const auto [node, text, token] = nodeOf(link);
    const auto& binary = std::get<ast::Binary>(node);
    left = expression(ast::Binary{binary.op, left, copy(binary.right)}, text, token);
  }
  return left;
}

} // namespace whilec::lowered
