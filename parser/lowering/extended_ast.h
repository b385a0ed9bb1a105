// The tree's nodes and those that the lowering has made, seen as one. A made node's id goes on from
// the last of the tree's, so the later stages need not care which kind they have.
#pragma once

#include "parser/lowering/lowered.h"

namespace whilec {

// It is a view, which lasts for as long as neither of the two changes. See Ast for its functions.
class ExtendedAst {
public:
  ExtendedAst(const Ast& ast, const lowered::Lowered& lowered)
      : parsed(ast), names(ast.names), expressions_{ast.expressions, lowered.madeExpressions},
        statements_{ast.statements, lowered.madeStatements} {}

  const Expr& operator[](ExprId id) const { return expressions_[indexOf(id)]; }
  const Stmt& operator[](StmtId id) const { return statements_[indexOf(id)]; }
  const Name& operator[](NameId id) const { return parsed[id]; }
  [[nodiscard]] std::size_t expressionCount() const { return expressions_.size(); }
  [[nodiscard]] std::size_t statementCount() const { return statements_.size(); }

  template <typename Kind, typename Id>
  [[nodiscard]] const Kind* as(Id id) const {
    return std::get_if<Kind>(&(*this)[id].node);
  }
  [[nodiscard]] const ast::Binary& link(ExprId id) const { return *as<ast::Binary>(id); }
  [[nodiscard]] Chain chain(ExprId id) const { return chainIn(*this, id); }
  [[nodiscard]] NameId nameOf(ExprId place) const { return nameOfPlace((*this)[place]); }

  const Ast& parsed;
  const std::vector<Name>& names;

private:
  template <typename Node>
  struct Nodes {
    std::span<const Node> parsed;
    std::span<const Node> made;

    const Node& operator[](std::size_t i) const {
      return i < parsed.size() ? parsed[i] : made[i - parsed.size()];
    }
    [[nodiscard]] std::size_t size() const { return parsed.size() + made.size(); }
  };

  Nodes<Expr> expressions_;
  Nodes<Stmt> statements_;
};

} // namespace whilec
