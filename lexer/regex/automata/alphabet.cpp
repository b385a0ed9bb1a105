#include "lexer/regex/automata/alphabet.h"

#include <algorithm>
#include <map>

#include "lexer/regex/support/unicode.h"

namespace whilec::regex {

Alphabet::Alphabet(Regex r) {
  // Cut the characters into intervals wherever a set starts or stops.
  std::vector<const CharSet*> sets;
  std::set<char32_t> cuts = {0, lastCharacter + 1};
  for (const Regex part : subexpressions(r)) {
    if (part->kind != Kind::Chars) continue;
    sets.push_back(part->chars);
    for (const auto [first, last] : part->chars->ranges()) cuts.insert({first, last + 1});
  }
  intervalStarts_.assign(cuts.begin(), cuts.end());
  const auto intervalAt = [&](char32_t start) {
    return static_cast<std::size_t>(std::ranges::lower_bound(intervalStarts_, start) -
                                    intervalStarts_.begin());
  };

  // Intervals start in one group. Each set moves its members out of their group into a new one.
  std::vector<std::size_t> groups(intervalStarts_.size() - 1);
  std::size_t groupCount = 1;
  for (const CharSet* set : sets) {
    std::map<std::size_t, std::size_t> moves;
    for (const auto [first, last] : set->ranges())
      for (std::size_t i = intervalAt(first); intervalStarts_[i] <= last; ++i)
        groups[i] = moves.emplace(groups[i], groupCount + moves.size()).first->second;
    groupCount += moves.size();
  }

  std::map<std::size_t, std::vector<CharRange>> rangesOfGroup;
  for (std::size_t i = 0; i < groups.size(); ++i)
    rangesOfGroup[groups[i]].push_back({intervalStarts_[i], intervalStarts_[i + 1] - 1});
  for (auto& [group, ranges] : rangesOfGroup)
    if (CharSet set(std::move(ranges)); !set.empty()) members_.push_back(std::move(set));
  std::ranges::sort(members_, {}, &CharSet::example);

  intervalClasses_.resize(intervalStarts_.size());
  for (std::uint32_t charClass = 0; charClass < members_.size(); ++charClass) {
    examples_.push_back(members_[charClass].example());
    for (const auto [first, last] : members_[charClass].ranges())
      for (std::size_t i = intervalAt(first + 1) - 1; intervalStarts_[i] <= last; ++i)
        intervalClasses_[i] = charClass;
  }
  for (char32_t c = 0; c < asciiClasses_.size(); ++c) asciiClasses_[c] = searchClass(c);
}

std::uint32_t Alphabet::searchClass(char32_t c) const {
  const auto after = std::ranges::upper_bound(intervalStarts_, c);
  return intervalClasses_[static_cast<std::size_t>(after - intervalStarts_.begin()) - 1];
}

} // namespace whilec::regex
