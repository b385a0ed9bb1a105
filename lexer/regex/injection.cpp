#include "lexer/regex/injection.h"

#include <stdexcept>

#include "lexer/regex/derivative.h"

namespace whilec::regex {
namespace {

Value padIterations(Values& values, Regex repeat, Value stars, Place at);

Value mkepsByCase(Values& values, Regex r, Place at) {
  switch (r->kind) {
  case Kind::One:
  case Kind::Start:
  case Kind::End: return values.empty();
  case Kind::Alt:
    return nullable(r->r1, at) ? values.left(mkeps(values, r->r1, at))
                               : values.right(mkeps(values, r->r2, at));
  case Kind::Seq: return values.seq(mkeps(values, r->r1, at), mkeps(values, r->r2, at));
  case Kind::Repeat: return padIterations(values, r, values.stars(), at); // n times mkeps r
  case Kind::Record: return values.rec(r->label, mkeps(values, r->r1, at));
  case Kind::Not: return values.complement();
  case Kind::Zero:
  case Kind::Chars: break;
  }
  throw std::invalid_argument("mkeps needs a nullable regex");
}

// Puts empty iterations before `stars` until there are as many as the repetition needs.
Value padIterations(Values& values, Regex repeat, Value stars, Place at) {
  std::uint32_t count = 0;
  for (Value rest = stars; count < repeat->min && values[rest].kind == ValueKind::Stars; ++count)
    rest = values[rest].v2;
  for (; count < repeat->min; ++count) stars = values.stars(mkeps(values, repeat->r1, at), stars);
  return stars;
}

} // namespace

Value inj(Values& values, Regex r, char32_t c, Value v, Place at) {
  switch (r->kind) {
  case Kind::Chars: // Empty → Char(c)
    values.take(v);
    return values.character(c);

  case Kind::Alt: { // inside the Left or Right
    const ValueNode side = values.take(v);
    return side.kind == ValueKind::Left ? values.left(inj(values, r->r1, c, side.v1, at))
                                        : values.right(inj(values, r->r2, c, side.v1, at));
  }

  case Kind::Seq: {
    ValueNode node = values.take(v);
    if (node.kind == ValueKind::Right) // Right(v) → Seq(mkeps r1, inj v)
      return values.seq(mkeps(values, r->r1, at), inj(values, r->r2, c, node.v1, at));
    // Seq(v1, v2) and Left(Seq(v1, v2)) → Seq(inj v1, v2)
    if (node.kind == ValueKind::Left) node = values.take(node.v1);
    return values.seq(inj(values, r->r1, c, node.v1, at), node.v2);
  }

  case Kind::Repeat: { // Seq(v, Stars vs) → Stars(inj v :: vs)
    const bool mayBeShort = mayNeedEmptyIterationsFirst(r, at);
    const ValueNode node = values.take(mayBeShort ? values.take(v).v1 : v);
    const Value stars = values.stars(inj(values, r->r1, c, node.v1, at), node.v2);
    return mayBeShort ? padIterations(values, r, stars, at) : stars;
  }

  case Kind::Record: // v → Rec(x, inj v)
    return values.rec(r->label, inj(values, r->r1, c, v, at));

  case Kind::Not: // Not(s) → Not(c :: s)
    return values.complement(c, v);

  case Kind::Zero:
  case Kind::One:
  case Kind::Start:
  case Kind::End: break;
  }
  throw std::invalid_argument("inj needs a value of the derivative, and 0 has none");
}

// A tiny regex can have a huge value: that of (a*{1000}){1000} has a million empty iterations.
Value mkeps(Values& values, Regex r, Place at) {
  if (r->nullablePlaces != 0) values.requireRoomFor(r->emptyValueNodes);
  return mkepsByCase(values, r, at);
}

} // namespace whilec::regex
