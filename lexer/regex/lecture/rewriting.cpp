#include "lexer/regex/lecture/rewriting.h"

#include <unordered_set>

#include "lexer/regex/derivative.h"
#include "lexer/regex/notation/notation.h"

namespace whilec::regex {
namespace {

bool isPending(const Pool& pool, Regex r) {
  return r->kind == Kind::Record && pool.labels()[r->label].ends_with(' ');
}

Rewrite derRule(Pool& pool, char32_t c, Regex r, Place at) {
  const auto der = [&](Regex part) { return pendingDerivative(pool, c, part); };
  switch (r->kind) {
  case Kind::Zero: return {pool.zero(), "der c 0 = 0"};
  case Kind::One: return {pool.zero(), "der c 1 = 0"};
  case Kind::Start:
  case Kind::End: return {pool.zero(), "der c ^ = der c $ = 0"};
  case Kind::Chars:
    if (r->chars->contains(c))
      return {pool.one(), r->chars->isSingle() ? "der c c = 1" : "der c S = 1, as c is in S"};
    return {pool.zero(),
            r->chars->isSingle() ? "der c d = 0, as d is not c" : "der c S = 0, as c is not in S"};
  case Kind::Alt:
    return {pool.alt(der(r->r1), der(r->r2)), "der c (r1 + r2) = der c r1 + der c r2"};
  case Kind::Seq:
    if (!nullable(r->r1, at))
      return {pool.seq(der(r->r1), r->r2), "der c (r1·r2) = (der c r1)·r2, as r1 is not nullable"};
    return {pool.alt(pool.seq(der(r->r1), r->r2), der(r->r2)),
            "der c (r1·r2) = (der c r1)·r2 + der c r2, as r1 is nullable"};
  case Kind::Repeat: {
    if (r->max == 0) return {pool.zero(), "der c (r{0}) = 0"};
    const std::uint32_t max = r->max == unbounded ? unbounded : r->max - 1;
    const Regex usual = pool.seq(der(r->r1), pool.repeat(r->r1, r->min == 0 ? 0 : r->min - 1, max));
    if (mayNeedEmptyIterationsFirst(r, at))
      return {
          pool.alt(usual, pool.seq(der(r->r1), pool.repeat(r->r1, 0, max))),
          "der c (r{n,m}) = (der c r)·r{n-1,m-1} + (der c r)·r{0,m-1}, as r is nullable only here"};
    if (max != unbounded) return {usual, "der c (r{n,m}) = (der c r)·r{n-1,m-1}"};
    if (r->min == 0) return {usual, "der c (r*) = (der c r)·r*"};
    return {usual, "der c (r{n,}) = (der c r)·r{n-1,}"};
  }
  case Kind::Record: return {der(r->r1), "der c (x : r) = der c r"};
  case Kind::Not:
    if (const Regex sum = r->r1;
        sum->kind == Kind::Alt && sum->r1->kind == Kind::Not && sum->r2->kind == Kind::Not)
      return {pool.intersection(der(sum->r1->r1), der(sum->r2->r1)),
              "der c (r1 & r2) = der c r1 & der c r2"};
    return {pool.complement(der(r->r1)), "der c (~r) = ~(der c r)"};
  }
  __builtin_unreachable();
}

std::optional<Rewrite> simpRule(Pool& pool, Regex r, Simp level) {
  if (r->kind == Kind::Seq) {
    if (r->r1->kind == Kind::Zero) return {{r->r1, "0·r → 0"}};
    if (r->r2->kind == Kind::Zero) return {{r->r2, "r·0 → 0"}};
    if (r->r1->kind == Kind::One) return {{r->r2, "1·r → r"}};
    if (r->r2->kind == Kind::One) return {{r->r1, "r·1 → r"}};
  }
  if (r->kind != Kind::Alt) return std::nullopt;
  if (r->r1->kind == Kind::Zero) return {{r->r2, "0 + r → r"}};
  if (r->r2->kind == Kind::Zero) return {{r->r1, "r + 0 → r"}};
  if (r->r1 == r->r2) return {{r->r1, "r + r → r"}};
  if (level != Simp::Full) return std::nullopt;
  if (r->r1->kind == Kind::Alt)
    return {{pool.alt(r->r1->r1, pool.alt(r->r1->r2, r->r2)), "(r1 + r2) + r3 → r1 + (r2 + r3)"}};

  std::vector<Regex> others;
  Regex rest = r->r2;
  for (; rest->kind == Kind::Alt; rest = rest->r2) others.push_back(rest->r1);
  others.push_back(rest);
  if (std::erase(others, r->r1) == 0) return std::nullopt;
  return {{pool.alt(r->r1, pool.alts(others)), "r + … + r → r + …"}};
}

// The first rewrite in a child that `enter` allows, or else at the node itself. Subexpressions are
// shared, so those with none are remembered.
template <typename Enter, typename Rule>
std::optional<Rewrite> firstRewrite(Pool& pool, Regex r, std::unordered_set<Regex>& finished,
                                    Enter enter, Rule rule) {
  if (r == nullptr || !finished.insert(r).second) return std::nullopt;
  if (enter(r)) {
    if (const auto left = firstRewrite(pool, r->r1, finished, enter, rule))
      return {{pool.withChildren(r, left->result, r->r2), left->rule}};
    if (const auto right = firstRewrite(pool, r->r2, finished, enter, rule))
      return {{pool.withChildren(r, r->r1, right->result), right->rule}};
  }
  return rule(r);
}

} // namespace

Regex pendingDerivative(Pool& pool, char32_t c, Regex r) {
  return pool.record("der " + show(pool, pool.character(c)) + ' ', r);
}

std::optional<Rewrite> derStep(Pool& pool, char32_t c, Regex term, Place at) {
  std::unordered_set<Regex> finished;
  return firstRewrite(
      pool, term, finished,
      [](Regex r) { return r->kind != Kind::Record && r->kind != Kind::Repeat; },
      [&](Regex r) {
        return isPending(pool, r) ? std::optional(derRule(pool, c, r->r1, {at.atStart, false}))
                                  : std::nullopt;
      });
}

std::optional<Rewrite> simpStep(Pool& pool, Regex r, Simp level) {
  if (level == Simp::None) return std::nullopt;
  std::unordered_set<Regex> finished;
  return firstRewrite(
      pool, r, finished,
      [&](Regex part) {
        return part->kind == Kind::Alt || part->kind == Kind::Seq ||
               (part->kind == Kind::Not && level == Simp::Full);
      },
      [&](Regex part) { return simpRule(pool, part, level); });
}

} // namespace whilec::regex
