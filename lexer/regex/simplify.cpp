#include "lexer/regex/simplify.h"

#include <utility>

namespace whilec::regex {
namespace {

constexpr Rect identity = Rectifications::identity;
constexpr Rect left = Rectifications::left;
constexpr Rect right = Rectifications::right;

} // namespace

Simplified Simplifier::simp(Regex r) {
  if (r->id >= answers_.size()) answers_.resize(2 * pool_.size());
  if (answers_[r->id].regex == nullptr) {
    const Simplified answer = simpByCase(r);
    answers_[r->id] = answer.regex == r ? Simplified{r, identity} : answer;
  }
  return answers_[r->id];
}

Simplified Simplifier::simpByCase(Regex r) {
  if (level_ == Simp::None) return {r, identity};
  switch (r->kind) {
  case Kind::Seq: return simpSeq(r);
  case Kind::Alt: return level_ == Simp::Basic ? simpAlt(r) : simpAllAlternatives(r);
  case Kind::Not: // Not(s) holds a string and no structure, so there is nothing to rectify.
    return {level_ == Simp::Basic ? r : pool_.complement(simp(r->r1).regex), identity};
  case Kind::Zero:
  case Kind::One:
  case Kind::Chars:
  case Kind::Repeat:
  case Kind::Record:
  case Kind::Start:
  case Kind::End: break;
  }
  return {r, identity};
}

Simplified Simplifier::simpSeq(Regex r) {
  const auto [r1, f1] = simp(r->r1);
  if (r1->kind == Kind::Zero) return {r1, identity}; // 0·r → 0, which has no values
  const auto [r2, f2] = simp(r->r2);
  if (r2->kind == Kind::Zero) return {r2, identity};                                  // r·0 → 0
  if (r1->kind == Kind::One) return {r2, rects_.make(RectKind::EmptyFirst, f1, f2)};  // 1·r → r
  if (r2->kind == Kind::One) return {r1, rects_.make(RectKind::EmptySecond, f1, f2)}; // r·1 → r
  return {pool_.seq(r1, r2), rects_.make(RectKind::Seq, f1, f2)};
}

Simplified Simplifier::simpAlt(Regex r) {
  const auto [r1, f1] = simp(r->r1);
  const auto [r2, f2] = simp(r->r2);
  if (r1->kind == Kind::Zero) return {r2, rects_.then(f2, right)};            // 0+r → r
  if (r2->kind == Kind::Zero || r1 == r2) return {r1, rects_.then(f1, left)}; // r+0, r+r → r
  return {pool_.alt(r1, r2),
          rects_.make(RectKind::Case, rects_.then(f1, left), rects_.then(f2, right))};
}

// Treats a whole tree of + as one list. Each alternative carries the rectification that takes
// its values back to values of the tree.
Simplified Simplifier::simpAllAlternatives(Regex r) {
  std::vector<Simplified> leaves;
  ++round_;
  collectAlternatives({r, identity}, leaves);
  for (Simplified& leaf : leaves) {
    const auto [smaller, f] = simp(leaf.regex);
    leaf = {smaller, rects_.then(f, leaf.rectification)};
  }

  // A leaf such as 1·(a + b) has become a + itself, so flatten once more.
  std::vector<Simplified> kept;
  kept.reserve(leaves.size());
  ++round_;
  for (const Simplified leaf : leaves) collectAlternatives(leaf, kept);
  if (kept.empty()) return {pool_.zero(), identity};

  Simplified all = kept.back();
  for (std::size_t i = kept.size() - 1; i-- > 0;)
    all = {pool_.alt(kept[i].regex, all.regex),
           rects_.make(RectKind::Case, kept[i].rectification, all.rectification)};
  return all;
}

// Appends the alternatives of a tree, from left to right, without 0s and repeats.
void Simplifier::collectAlternatives(Simplified tree, std::vector<Simplified>& alternatives) {
  while (tree.regex->kind != Kind::Zero && firstVisit(tree.regex)) {
    const auto [r, toRoot] = tree;
    if (r->kind != Kind::Alt) {
      alternatives.push_back(tree);
      return;
    }
    collectAlternatives({r->r1, rects_.then(left, toRoot)}, alternatives);
    tree = {r->r2, rects_.then(right, toRoot)};
  }
}

bool Simplifier::firstVisit(Regex r) {
  if (r->id >= lastVisits_.size()) lastVisits_.resize(2 * pool_.size());
  return std::exchange(lastVisits_[r->id], round_) != round_;
}

} // namespace whilec::regex
