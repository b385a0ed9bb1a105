#include "lexer/regex/automata/lengths.h"

#include <algorithm>
#include <map>
#include <unordered_map>

namespace whilec::regex {
namespace {

// Longer than any text, and small enough that sums and products of lengths cannot overflow.
constexpr std::uint64_t endless = unbounded;

class Pruner {
public:
  Pruner(Pool& pool, Regex root) : pool_(pool) {
    for (const Regex r : subexpressions(root)) {
      const auto [shortest, longest] = lengthsByShape(r);
      lengths_.emplace(r, Lengths{std::min(shortest, endless), std::min(longest, endless)});
    }
  }

  // A derivative's alternatives are at its top, or at the front of a sequence.
  Regex prune(Regex r, Lengths wanted) {
    const Lengths own = lengths_.at(r);
    if (own.shortest > wanted.longest || own.longest < wanted.shortest) return pool_.zero();
    if (r->kind != Kind::Alt && r->kind != Kind::Seq) return r;

    Regex& pruned = answers_[{r, wanted}];
    if (pruned != nullptr) return pruned;
    if (r->kind == Kind::Alt) return pruned = pool_.alt(prune(r->r1, wanted), prune(r->r2, wanted));
    const Lengths rest = lengths_.at(r->r2);
    const Lengths front = {wanted.shortest - std::min(wanted.shortest, rest.longest),
                           wanted.longest - rest.shortest};
    return pruned = pool_.seq(prune(r->r1, front), r->r2);
  }

private:
  [[nodiscard]] Lengths lengthsByShape(Regex r) const {
    const Lengths a = r->r1 != nullptr ? lengths_.at(r->r1) : Lengths{};
    const Lengths b = r->r2 != nullptr ? lengths_.at(r->r2) : Lengths{};
    switch (r->kind) {
    case Kind::Chars: return {1, 1};
    case Kind::Alt: return {std::min(a.shortest, b.shortest), std::max(a.longest, b.longest)};
    case Kind::Seq: return {a.shortest + b.shortest, a.longest + b.longest};
    case Kind::Repeat: return {a.shortest * r->min, a.longest * r->max};
    case Kind::Not: return {0, endless};
    case Kind::Record: return a;
    case Kind::Zero:
    case Kind::One:
    case Kind::Start:
    case Kind::End: break;
    }
    return {};
  }

  Pool& pool_;
  std::unordered_map<Regex, Lengths> lengths_;
  std::map<std::pair<Regex, Lengths>, Regex> answers_;
};

} // namespace

Regex prunedCopy(Pool& pool, Regex r, Lengths wanted) {
  r = pool.copy(r);
  return wanted.longest < endless ? Pruner(pool, r).prune(r, wanted) : r;
}

} // namespace whilec::regex
