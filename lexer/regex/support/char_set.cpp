#include "lexer/regex/support/char_set.h"

#include <algorithm>
#include <array>

#include "lexer/support/escapes.h"
#include "lexer/support/unicode.h"

namespace whilec::regex {

using namespace unicode;

CharSet::CharSet(std::vector<CharRange> ranges) {
  std::ranges::sort(ranges);
  std::vector<CharRange> merged;
  for (const CharRange range : ranges) {
    if (!merged.empty() && range.first <= merged.back().last + 1)
      merged.back().last = std::max(merged.back().last, range.last);
    else merged.push_back(range);
  }
  for (const auto [first, last] : merged) {
    if (first < firstSurrogate)
      ranges_.push_back({first, std::min<char32_t>(last, firstSurrogate - 1)});
    if (last > lastSurrogate)
      ranges_.push_back({std::max<char32_t>(first, lastSurrogate + 1), last});
  }
}

bool CharSet::contains(char32_t c) const {
  const auto range = std::ranges::lower_bound(ranges_, c, {}, &CharRange::last);
  return range != ranges_.end() && range->first <= c;
}

CharSet CharSet::complement() const {
  std::vector<CharRange> gaps;
  char32_t next = 0;
  for (const auto [first, last] : ranges_) {
    if (next < first) gaps.push_back({next, first - 1});
    next = last + 1;
  }
  if (next <= lastCharacter) gaps.push_back({next, lastCharacter});
  return CharSet(std::move(gaps));
}

CharSet CharSet::unite(const CharSet& other) const {
  std::vector<CharRange> both = ranges_;
  both.insert(both.end(), other.ranges_.begin(), other.ranges_.end());
  return CharSet(std::move(both));
}

char32_t CharSet::example() const {
  constexpr std::array<CharRange, 5> preferred = {
      {{'a', 'z'}, {'A', 'Z'}, {'0', '9'}, {' ', '~'}, {0xA1, lastCharacter}}};
  for (const CharRange wanted : preferred)
    for (const auto [first, last] : ranges_)
      if (first <= wanted.last && last >= wanted.first) return std::max(first, wanted.first);
  return ranges_.front().first;
}

} // namespace whilec::regex
