// The control-flow graph of the lowered program. Its nodes are basic blocks: runs of statements
// that are entered only at the top and left only at the bottom. A run-time check is no edge here.
#pragma once

#include "parser/lowering/match.h"

namespace whilec::flow {

struct BasicBlock {
  std::vector<StmtId> statements;
  std::optional<ExprId> test; // after those
  // After a test, where true goes and where false goes. None at the program's end.
  std::vector<std::size_t> next;
};

// In the order of the source, so the first is the entry, and only a loop has an edge that goes
// back. Code that no path reaches is left out.
using Graph = std::vector<BasicBlock>;

Graph graphOf(const ExtendedAst& ast, const lowered::Lowered& program);

// For each block, those that have an edge to it, in order.
std::vector<std::vector<std::size_t>> predecessorsIn(const Graph& graph);

} // namespace whilec::flow
