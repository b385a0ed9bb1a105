#include "parser/ast.h"

#include <algorithm>
#include <array>

namespace whilec {

std::string_view spelling(BinaryOp op) {
  constexpr std::array<std::string_view, 13> spellings = {"||", "&&", "==", "!=", "<", "<=", ">",
                                                          ">=", "+",  "-",  "*",  "/", "%"};
  return spellings[indexOf(op)];
}

Chain Ast::chain(ExprId id) const {
  std::vector<ExprId> links;
  while (const auto* binary = as<ast::Binary>(id)) {
    links.push_back(id);
    id = binary->left;
  }
  std::ranges::reverse(links);
  return {id, std::move(links)};
}

std::span<const StmtId> Ast::statementsOf(const StmtId& body) const {
  if (const auto* block = as<ast::Block>(body)) return block->statements;
  return {&body, 1};
}

} // namespace whilec
