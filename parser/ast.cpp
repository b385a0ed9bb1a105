#include "parser/ast.h"

#include "parser/match.h"

namespace whilec {

Chain Ast::chain(ExprId id) const { return chainIn(*this, id); }

std::span<const StmtId> Ast::statementsOf(const StmtId& body) const {
  if (const auto* block = as<ast::Block>(body)) return block->statements;
  return {&body, 1};
}

bool Ast::isCondition(ExprId id) const {
  using namespace ast;
  return match((*this)[id].node, Cases{
                                     [](const Binary& e) { return !isArithmetic(e.op); },
                                     [](const Boolean&) { return true; },
                                     [](const Not&) { return true; },
                                     [](const Number&) { return false; },
                                     [](const Variable&) { return false; },
                                     [](const Element&) { return false; },
                                     [](const Negate&) { return false; },
                                     [](const Invalid&) { return false; },
                                 });
}

} // namespace whilec
