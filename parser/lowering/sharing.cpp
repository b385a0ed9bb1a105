#include "parser/lowering/sharing.h"

#include <stdexcept>

#include <fmt/format.h>

#include "parser/parts.h"

namespace whilec::lowered {

void requireNothingShared(const Source& source, const ExtendedAst& ast, const Lowered& program) {
  std::vector<bool> isUsed(ast.expressionCount());
  std::vector<ExprId> waiting;
  const auto use = [&](Role, ExprId id) { waiting.push_back(id); };
  const auto useAllOf = [&](Node node) {
    if (const auto* id = std::get_if<StmtId>(&node)) forEachOperand(ast[*id], use);
    if (const auto* exit = program.as<Exit>(node); exit != nullptr && exit->test)
      waiting.push_back(exit->test->condition);
    if (const auto* loop = program.as<Loop>(node); loop != nullptr && loop->test)
      waiting.push_back(loop->test->condition);
    if (const auto* branch = program.as<If>(node))
      for (const Arm& arm : program[branch->arms]) waiting.push_back(arm.test.condition);
    while (!waiting.empty()) {
      const ExprId id = waiting.back();
      waiting.pop_back();
      if (isUsed[indexOf(id)]) {
        const auto [line, column] = source.position(ast[id].range.begin);
        throw std::logic_error(fmt::format("internal error: parser/lowering/lower.cpp uses the "
                                           "expression at {}:{} twice; see Builder::copy",
                                           line, column));
      }
      isUsed[indexOf(id)] = true;
      forEachOperand(ast[id], use);
    }
  };
  for (std::uint32_t i = 0; i < program.forms.size(); ++i)
    program.forEachInside(FormId{i}, useAllOf);
}

} // namespace whilec::lowered
