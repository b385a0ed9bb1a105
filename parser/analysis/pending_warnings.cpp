#include "parser/analysis/pending_warnings.h"

#include <algorithm>

namespace whilec::analysis {

void PendingWarnings::report(Diagnostics& diagnostics) && {
  // Nothing within a dead body is walked, so no two of them overlap.
  std::ranges::sort(deadBodies_, {}, &Range::begin);
  const auto isDead = [&](std::uint32_t offset) {
    const auto body = std::ranges::upper_bound(deadBodies_, offset, {}, &Range::end);
    return body != deadBodies_.end() && body->begin <= offset;
  };
  for (auto& [warning, ifReached] : pending_)
    if (!(ifReached && isDead(*ifReached)) &&
        settled_.emplace(warning.range.begin, warning.range.end, warning.code).second)
      diagnostics.add(std::move(warning));
}

} // namespace whilec::analysis
