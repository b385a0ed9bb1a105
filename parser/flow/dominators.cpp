// A block's immediate dominator is the nearest block that dominates all its predecessors.
//
// An edge that goes back leads to the head of a loop, which every path into the loop has passed
// already. So those edges change nothing, and one pass in the blocks' order is enough.
#include "parser/flow/dominators.h"

namespace whilec::flow {

std::vector<std::optional<std::size_t>> immediateDominators(const Graph& graph) {
  std::vector<std::optional<std::size_t>> dominators(graph.size());
  // A dominator comes before its block, so the later of the two climbs until they meet.
  const auto nearestCommon = [&](std::size_t a, std::size_t b) {
    while (a != b) {
      std::size_t& later = a > b ? a : b;
      later = *dominators[later];
    }
    return a;
  };
  const std::vector<std::vector<std::size_t>> predecessors = predecessorsIn(graph);
  for (std::size_t block = 1; block < graph.size(); ++block) {
    // From the last to the first, so that a long chain of them is climbed only once.
    for (auto from = predecessors[block].rbegin(); from != predecessors[block].rend(); ++from)
      if (*from < block)
        dominators[block] = nearestCommon(*from, dominators[block].value_or(*from));
  }
  return dominators;
}

} // namespace whilec::flow
