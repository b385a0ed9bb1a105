// A block dominates another if every path from the entry to the other goes through it. Of those
// that dominate a block, other than itself, the nearest is its immediate dominator.
#pragma once

#include "parser/flow/graph.h"

namespace whilec::flow {

// For each block. The entry has none.
std::vector<std::optional<std::size_t>> immediateDominators(const Graph& graph);

} // namespace whilec::flow
