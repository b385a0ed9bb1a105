#include "parser/lowering/lowered.h"

namespace whilec::lowered {

StmtId Lowered::sourceOf(Node node) const {
  if (const auto* form = std::get_if<FormId>(&node)) return (*this)[*form].source;
  const StmtId id = std::get<StmtId>(node);
  return isMade(id) ? made(id).source : id;
}

NodeId Lowered::sourceOf(ExprId id) const {
  if (!isMade(id)) return id;
  return madeExpressions[indexOf(id) - parsedExpressions];
}

std::string_view Lowered::nameOf(FormId id) const {
  if (const auto* loop = as<Loop>(id)) return loop->name;
  return std::get<Block>((*this)[id].node).name;
}

LoopParts Lowered::partsOf(FormId loop) const {
  const std::span<const Node> body = (*this)[std::get<Loop>((*this)[loop].node).body];
  const Exit* first = body.empty() ? nullptr : as<Exit>(body.front());
  if (first == nullptr || !first->test || first->from != loop) return {nullptr, body};
  return {first, body.subspan(1)};
}

} // namespace whilec::lowered
