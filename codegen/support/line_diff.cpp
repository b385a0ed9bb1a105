#include "codegen/support/line_diff.h"

#include <algorithm>
#include <cstdint>

namespace whilec::codegen {
namespace {

// Keeps the changes, and a few lines around each.
std::vector<LineChange> withoutFarLines(const std::vector<LineChange>& all) {
  constexpr std::size_t context = 2;
  std::vector<LineChange> kept;
  bool isInGap = false;
  for (std::size_t i = 0; i < all.size(); ++i) {
    bool isNear = false;
    for (std::size_t k = i - std::min(i, context); k <= i + context && k < all.size(); ++k)
      isNear |= all[k].kind != LineChange::Kept;
    if (isNear && isInGap && !kept.empty()) kept.push_back({LineChange::Gap, 0});
    if (isNear) kept.push_back(all[i]);
    isInGap = !isNear;
  }
  return kept;
}

} // namespace

std::vector<LineChange> difference(const std::vector<std::string_view>& before,
                                   const std::vector<std::string_view>& after) {
  if (before == after) return {};
  // The length of the longest common subsequence of the lines from i and from k.
  std::vector<std::vector<std::uint32_t>> common(before.size() + 1,
                                                 std::vector<std::uint32_t>(after.size() + 1));
  for (std::size_t i = before.size(); i-- > 0;)
    for (std::size_t k = after.size(); k-- > 0;)
      common[i][k] = before[i] == after[k] ? common[i + 1][k + 1] + 1
                                           : std::max(common[i + 1][k], common[i][k + 1]);
  std::vector<LineChange> all;
  for (std::size_t i = 0, k = 0; i < before.size() || k < after.size();) {
    const bool hasBoth = i < before.size() && k < after.size();
    if (hasBoth && before[i] == after[k]) {
      all.push_back({LineChange::Kept, k});
      ++i;
      ++k;
    } else if (hasBoth ? common[i + 1][k] >= common[i][k + 1] : i < before.size()) {
      all.push_back({LineChange::Removed, i});
      ++i;
    } else {
      all.push_back({LineChange::Added, k});
      ++k;
    }
  }
  return withoutFarLines(all);
}

} // namespace whilec::codegen
