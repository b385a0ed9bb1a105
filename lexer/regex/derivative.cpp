#include "lexer/regex/derivative.h"

namespace whilec::regex {

// Every node keeps its answer, so isNullable() is the recursive call, already made.
bool nullable(Regex r, Place at) {
  switch (r->kind) {
  case Kind::Zero: return false;
  case Kind::One: return true;
  case Kind::Chars: return false;
  case Kind::Alt: return r->r1->isNullable(at) || r->r2->isNullable(at);
  case Kind::Seq: return r->r1->isNullable(at) && r->r2->isNullable(at);
  case Kind::Repeat: return r->min == 0 || r->r1->isNullable(at);
  case Kind::Record: return r->r1->isNullable(at);
  case Kind::Not: return !r->r1->isNullable(at);
  case Kind::Start: return at.atStart;
  case Kind::End: return at.atEnd;
  }
  __builtin_unreachable();
}

namespace {

Regex derByCase(Pool& pool, char32_t c, Regex r, Place at) {
  switch (r->kind) {
  case Kind::Zero:
  case Kind::One:
  case Kind::Start:
  case Kind::End: return pool.zero();

  case Kind::Chars: return r->chars->contains(c) ? pool.one() : pool.zero();

  case Kind::Alt: // der r1 + der r2
    return pool.alt(der(pool, c, r->r1, at), der(pool, c, r->r2, at));

  case Kind::Seq: { // der r1 · r2, and + der r2 if r1 is nullable
    const Regex inFirst = pool.seq(der(pool, c, r->r1, at), r->r2);
    return nullable(r->r1, at) ? pool.alt(inFirst, der(pool, c, r->r2, at)) : inFirst;
  }

  case Kind::Repeat: { // der r · r{n-1,m-1}
    if (r->max == 0) return pool.zero();
    const std::uint32_t min = r->min == 0 ? 0 : r->min - 1;
    const std::uint32_t max = r->max == unbounded ? unbounded : r->max - 1;
    const Regex first = der(pool, c, r->r1, at);
    const Regex usual = pool.seq(first, pool.repeat(r->r1, min, max));
    if (!mayNeedEmptyIterationsFirst(r, at)) return usual;
    return pool.alt(usual, pool.seq(first, pool.repeat(r->r1, 0, max)));
  }

  case Kind::Record: return der(pool, c, r->r1, at);

  case Kind::Not: return pool.complement(der(pool, c, r->r1, at));
  }
  __builtin_unreachable();
}

} // namespace

// Equal subexpressions are one node, which may be reached many times. It keeps its last answer.
Regex der(Pool& pool, char32_t c, Regex r, Place at) {
  at.atEnd = false; // c follows
  if (r->lastDerivative == nullptr || r->lastDerivedBy != c ||
      r->lastDerivedAtStart != at.atStart) {
    r->lastDerivative = derByCase(pool, c, r, at);
    r->lastDerivedBy = c;
    r->lastDerivedAtStart = at.atStart;
  }
  return r->lastDerivative;
}

bool mayNeedEmptyIterationsFirst(Regex repeat, Place at) {
  return repeat->min > 1 && repeat->r1->isNullable(at) && !repeat->r1->isNullableEverywhere();
}

Language languageByShape(Regex r) {
  using enum Language;
  switch (r->kind) {
  case Kind::Zero: return Empty;
  case Kind::One: return NotEmpty;
  case Kind::Chars: return r->chars->empty() ? Empty : NotEmpty;
  case Kind::Alt:
    if (r->r1->language == NotEmpty || r->r2->language == NotEmpty) return NotEmpty;
    return r->r1->language == r->r2->language ? r->r1->language : Unknown;
  case Kind::Seq:
    if (r->r1->language == Empty || r->r2->language == Empty) return Empty;
    return r->r1->language == r->r2->language ? r->r1->language : Unknown;
  case Kind::Repeat: return r->min == 0 ? NotEmpty : r->r1->language;
  case Kind::Record: return r->r1->language;
  case Kind::Not: return r->isNullableEverywhere() ? NotEmpty : Unknown;
  case Kind::Start:
  case Kind::End: return Unknown;
  }
  __builtin_unreachable();
}

} // namespace whilec::regex
