#include "codegen/line_diff.h"

#include <algorithm>

namespace whilec::codegen {
namespace {

// Keeps the changes, and a few lines around each.
std::vector<DiffLine> withoutFarLines(const std::vector<DiffLine>& all) {
  constexpr std::size_t context = 2;
  std::vector<DiffLine> kept;
  bool isInGap = false;
  for (std::size_t i = 0; i < all.size(); ++i) {
    bool isNear = false;
    for (std::size_t k = i - std::min(i, context); k <= i + context && k < all.size(); ++k)
      isNear |= all[k].change != ' ';
    if (isNear && isInGap && !kept.empty()) kept.push_back({' ', {"  ⋯", std::nullopt}});
    if (isNear) kept.push_back(all[i]);
    isInGap = !isNear;
  }
  return kept;
}

} // namespace

std::vector<DiffLine> difference(const Listing& before, const Listing& after) {
  if (std::ranges::equal(before, after, {}, &ListingLine::text, &ListingLine::text)) return {};
  // The length of the longest common subsequence of the lines from i and from k.
  std::vector<std::vector<std::uint32_t>> common(before.size() + 1,
                                                 std::vector<std::uint32_t>(after.size() + 1));
  for (std::size_t i = before.size(); i-- > 0;)
    for (std::size_t k = after.size(); k-- > 0;)
      common[i][k] = before[i].text == after[k].text ? common[i + 1][k + 1] + 1
                                                     : std::max(common[i + 1][k], common[i][k + 1]);
  std::vector<DiffLine> all;
  for (std::size_t i = 0, k = 0; i < before.size() || k < after.size();) {
    const bool hasBoth = i < before.size() && k < after.size();
    if (hasBoth && before[i].text == after[k].text) {
      all.push_back({' ', {after[k].text, after[k].node}});
      ++i;
      ++k;
    } else if (hasBoth ? common[i + 1][k] >= common[i][k + 1] : i < before.size()) {
      all.push_back({'-', {before[i].text, before[i].node}});
      ++i;
    } else {
      all.push_back({'+', {after[k].text, after[k].node}});
      ++k;
    }
  }
  return withoutFarLines(all);
}

} // namespace whilec::codegen
