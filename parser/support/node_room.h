// How the tree's two vectors grow. This is only for speed and memory.
#pragma once

#include <algorithm>
#include <vector>

#include "lexer/support/large_memory.h"

namespace whilec {

// Doubling would copy every node, and need room for both copies. But if the first tenth of the
// source has made 5,000 nodes, the whole will make about 50,000. Room that is never used costs only
// addresses, so half as much again is taken.
template <typename Node>
void makeRoomForNode(std::vector<Node>& nodes, std::uint32_t bytesRead, std::uint32_t bytes) {
  if (nodes.size() < nodes.capacity()) return;
  const auto size = static_cast<double>(nodes.size());
  const double expected = size * bytes / (bytesRead + 1.0);
  const bool isTooEarlyToTell = size < 4000 || expected > 500 * size;
  const double wanted = isTooEarlyToTell ? 16 * size + 32 : std::max(1.5 * expected, 2 * size);
  reserveLarge(nodes, static_cast<std::size_t>(wanted));
}

} // namespace whilec
