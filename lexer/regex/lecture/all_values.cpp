// The values of r for a piece of the subject are made from those of r's parts. Derivatives say
// beforehand which pieces a part matches, so no time goes on a split that leads nowhere.
#include "lexer/regex/lecture/all_values.h"

#include <tuple>

#include "lexer/regex/derivative.h"
#include "lexer/regex/simplify.h"

namespace whilec::regex {
namespace {

using Ranking = std::vector<RankedValue>; // the best first

class Lister {
public:
  Lister(Pool& pool, Values& values, std::u32string_view subject, std::size_t most)
      : pool_(pool), values_(values), subject_(subject), most_(most) {}

  // For the characters from `begin` up to `end`.
  const Ranking& valuesOf(Regex r, std::size_t begin, std::size_t end) {
    const auto [entry, isNew] = rankings_.try_emplace({r, begin, end});
    if (isNew && matches(r, begin, end)) {
      if (++depth_ > pool_.budget().depth / 2)
        throw LimitError("the values are too long to list; rexp match gives the POSIX one");
      entry->second = byCase(r, begin, end);
      --depth_;
    }
    return entry->second;
  }

private:
  Ranking byCase(Regex r, std::size_t begin, std::size_t end) {
    Ranking ranking;
    switch (r->kind) {
    case Kind::Zero: break;
    case Kind::One:
    case Kind::Start:
    case Kind::End: return {{values_.empty(), Loss::None}};
    case Kind::Chars: return {{values_.character(subject_[begin]), Loss::None}};
    case Kind::Alt:
      for (const auto& [v, loss] : valuesOf(r->r1, begin, end))
        ranking.push_back({values_.left(v), loss});
      if (const bool hasLeft = !ranking.empty(); ranking.size() < most_)
        for (const auto& [v, loss] : valuesOf(r->r2, begin, end))
          if (ranking.size() < most_)
            ranking.push_back({values_.right(v), hasLeft ? Loss::Priority : loss});
      break;
    case Kind::Seq: return splits(Kind::Seq, r->r1, r->r2, begin, end);
    case Kind::Repeat: // one iteration, and then r{n-1,m-1}
      if (begin == end && r->min == 0) return {{values_.stars(), Loss::None}};
      if (begin < end && mayNeedEmptyIterationsFirst(r, placeOf(begin)))
        throw LimitError("the values cannot be listed where a counted repetition has `^` in it");
      return splits(Kind::Repeat, r->r1,
                    pool_.repeat(r->r1, r->min == 0 ? 0 : r->min - 1,
                                 r->max == unbounded ? unbounded : r->max - 1),
                    begin, end);
    case Kind::Record:
      for (const auto& [v, loss] : valuesOf(r->r1, begin, end))
        ranking.push_back({values_.rec(r->label, v), loss});
      break;
    case Kind::Not:
      ranking.push_back({values_.complement(), Loss::None});
      for (std::size_t i = end; i-- > begin;)
        ranking[0].value = values_.complement(subject_[i], ranking[0].value);
      break;
    }
    return ranking;
  }

  // Each way to cut the piece in two, from the longest first part to the shortest.
  Ranking splits(Kind kind, Regex first, Regex rest, std::size_t begin, std::size_t end) {
    const std::size_t earliest = kind == Kind::Repeat && begin < end ? begin + 1 : begin;
    const std::size_t latest = std::min(end, begin + lengthsOf(first, begin).size() - 1);
    Ranking ranking;
    for (std::size_t cut = latest + 1; cut-- > earliest && ranking.size() < most_;) {
      if (!matches(first, begin, cut) || !matches(rest, cut, end)) continue;
      const bool isShorter = !ranking.empty();
      const Ranking& rests = valuesOf(rest, cut, end);
      for (const auto& [v1, loss1] : valuesOf(first, begin, cut))
        for (const auto& [v2, loss2] : rests) {
          if (ranking.size() == most_) return ranking;
          const Loss loss = loss1 != Loss::None ? loss1 : loss2;
          ranking.push_back({kind == Kind::Seq ? values_.seq(v1, v2) : values_.stars(v1, v2),
                             isShorter ? Loss::LongestMatch : loss});
        }
    }
    return ranking;
  }

  bool matches(Regex r, std::size_t begin, std::size_t end) {
    const std::vector<bool>& lengths = lengthsOf(r, begin);
    return end - begin < lengths.size() && lengths[end - begin];
  }

  // Element n says whether r matches the n characters from `begin`. It ends where r dies.
  const std::vector<bool>& lengthsOf(Regex r, std::size_t begin) {
    const auto [entry, isNew] = lengths_.try_emplace({r, begin});
    for (std::size_t i = begin; isNew; ++i) {
      entry->second.push_back(r->isNullable(placeOf(i)));
      if (i == subject_.size() || r->kind == Kind::Zero) break;
      r = derivativeAt(r, i);
    }
    return entry->second;
  }

  Regex derivativeAt(Regex r, std::size_t i) {
    const Budget& budget = pool_.budget();
    if (++steps_ > 10 * budget.wholeEntries || pool_.size() + lengths_.size() > budget.wholeEntries)
      throw LimitError("listing the values passes its budget; rexp match gives the POSIX one");
    Regex& known = derivatives_[{r, subject_[i], i == 0}];
    if (known == nullptr) known = simplifier_.simp(der(pool_, subject_[i], r, placeOf(i))).regex;
    return known;
  }

  [[nodiscard]] Place placeOf(std::size_t i) const { return {i == 0, i == subject_.size()}; }

  Pool& pool_;
  Values& values_;
  std::u32string_view subject_;
  std::size_t most_;
  Simplifier simplifier_ = Simplifier(pool_, Simp::Full);
  std::map<std::tuple<Regex, std::size_t, std::size_t>, Ranking> rankings_;
  std::map<std::pair<Regex, std::size_t>, std::vector<bool>> lengths_;
  std::map<std::tuple<Regex, char32_t, bool>, Regex> derivatives_;
  std::size_t steps_ = 0;
  std::uint32_t depth_ = 0;
};

} // namespace

AllValues allValues(Pool& pool, Regex r, std::u32string_view subject, std::size_t most) {
  AllValues all = {Values(pool), {}};
  if (most > 0) all.ranked = Lister(pool, all.values, subject, most).valuesOf(r, 0, subject.size());
  return all;
}

} // namespace whilec::regex
