// Simplification keeps derivatives small, and its rectification keeps their values right.
//
// It works inside out. Alternatives are never reordered and (r1 + r2)·r3 is never multiplied out,
// since either would change the value. Bodies of repetitions and records are left alone: a
// derivative does not change them.
#pragma once

#include <vector>

#include "lexer/regex/rectification.h"
#include "lexer/regex/regex.h"

namespace whilec::regex {

enum class Simp : std::uint8_t {
  None,
  Basic, // r·0, 0·r → 0;  r·1, 1·r → r;  r+0, 0+r, r+r → r
  Full,  // also flattens alternatives, keeps the first of equal ones, and goes under ~
};

struct Simplified {
  Regex regex = nullptr;
  Rect rectification = Rectifications::identity;
};

class Simplifier {
public:
  Simplifier(Pool& pool, Simp level) : pool_(pool), level_(level) {}

  Simplified simp(Regex r);

  Value rectify(Values& values, Rect f, Value v) const { return rects_.rectify(values, f, v); }
  [[nodiscard]] const Rectifications& rectifications() const { return rects_; }

private:
  Simplified simpByCase(Regex r);
  Simplified simpSeq(Regex r);
  Simplified simpAlt(Regex r);
  Simplified simpAllAlternatives(Regex r);
  void collectAlternatives(Simplified tree, std::vector<Simplified>& alternatives);
  bool firstVisit(Regex r);

  Pool& pool_;
  Simp level_;
  Rectifications rects_;
  std::vector<Simplified> answers_;       // by regex id
  std::vector<std::uint32_t> lastVisits_; // by regex id: the round in which it was last seen
  std::uint32_t round_ = 0;
};

} // namespace whilec::regex
