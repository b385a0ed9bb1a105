// The textbook's equations, for each block B:
//
//     out[B] = the union of in[S], for each successor S of B
//     in[B]  = use[B] ∪ (out[B] − def[B])
//
// Every set starts empty, and they are worked out again until none changes. Liveness flows
// backwards, so the blocks are taken from the last to the first. A round is then needed only for
// each level of loops.
#include "parser/flow/liveness.h"

#include <utility>

#include "parser/parts.h"

namespace whilec::flow {
namespace {

struct Effect {
  Names use; // read in the block before it assigns them
  Names def; // assigned in the block
};

Effect effectOf(const ExtendedAst& ast, const BasicBlock& block) {
  Effect effect = {Names(ast.names.size()), Names(ast.names.size())};
  const auto read = [&](ExprId expression) {
    forEachName(ast, expression, [&](NameId name) {
      if (!effect.def[indexOf(name)]) effect.use.set(indexOf(name));
    });
  };
  for (const StmtId id : block.statements) {
    const auto* assign = ast.as<ast::Assign>(id);
    std::optional<NameId> assigned;
    forEachOperand(ast[id], [&](Role role, ExprId part) {
      const bool isWhole =
          (role == Role::Target || role == Role::Array) && ast.as<ast::Variable>(part) != nullptr;
      if (isWhole) assigned = ast.nameOf(part);
      if (!isWhole || (assign != nullptr && assign->op)) read(part); // as in `x += 1`
    });
    if (assigned) effect.def.set(indexOf(*assigned));
  }
  if (block.test) read(*block.test);
  return effect;
}

} // namespace

std::vector<Names> liveOnEntry(const ExtendedAst& ast, const Graph& graph) {
  std::vector<Effect> effects;
  for (const BasicBlock& block : graph) effects.push_back(effectOf(ast, block));

  std::vector<Names> in(graph.size(), Names(ast.names.size()));
  for (bool hasChanged = true; std::exchange(hasChanged, false);) {
    for (std::size_t b = graph.size(); b-- > 0;) {
      Names out(ast.names.size());
      for (const std::size_t successor : graph[b].next) out |= in[successor];
      Names updated = effects[b].use | (out - effects[b].def);
      hasChanged |= updated != in[b];
      in[b] = std::move(updated);
    }
  }
  return in;
}

} // namespace whilec::flow
