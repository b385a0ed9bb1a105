#include "parser/lowering/lowered.h"

namespace whilec::lowered {

StmtId Lowered::sourceOf(Node node) const {
  if (const auto* form = std::get_if<FormId>(&node)) return (*this)[*form].source;
  const StmtId id = std::get<StmtId>(node);
  return isMade(id) ? made(id).source : id;
}

NodeId Lowered::sourceOf(ExprId id) const {
  if (!isMade(id)) return id;
  return expressionOrigins[indexOf(id) - parsedExpressions];
}

std::string_view Lowered::nameOf(FormId id) const {
  if (const auto* loop = as<Loop>(id)) return loop->name;
  return std::get<Block>((*this)[id].node).name;
}

} // namespace whilec::lowered
