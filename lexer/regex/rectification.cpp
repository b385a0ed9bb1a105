#include "lexer/regex/rectification.h"

#include "lexer/regex/value_pattern.h"

namespace whilec::regex {
namespace {

ValueNode takeSide(Values& values, Value v) { return values.take(v); }
ValueNode takeSeq(Values& values, Value v) { return values.take(v); }
ValueNode takeSide(ValuePatterns& patterns, Value v) { return patterns.assumeSide(v); }
ValueNode takeSeq(ValuePatterns& patterns, Value v) { return patterns.assumeSeq(v); }

} // namespace

template <typename Store>
Value Rectifications::apply(Store& values, Rect rect, Value v) const {
  const auto [kind, f, g] = nodes_[static_cast<std::size_t>(rect)];
  switch (kind) {
  case RectKind::Identity: return v;
  case RectKind::Left: return values.left(v);
  case RectKind::Right: return values.right(v);
  case RectKind::Then: return apply(values, g, apply(values, f, v));
  case RectKind::Case: {
    const ValueNode side = takeSide(values, v);
    return apply(values, side.kind == ValueKind::Left ? f : g, side.v1);
  }
  case RectKind::Seq: {
    const ValueNode both = takeSeq(values, v);
    const Value first = apply(values, f, both.v1);
    return values.seq(first, apply(values, g, both.v2));
  }
  case RectKind::EmptyFirst:
    return values.seq(apply(values, f, values.empty()), apply(values, g, v));
  case RectKind::EmptySecond:
    return values.seq(apply(values, f, v), apply(values, g, values.empty()));
  }
  __builtin_unreachable();
}

Value Rectifications::rectify(Values& values, Rect f, Value v) const { return apply(values, f, v); }

std::vector<std::string> Rectifications::describe(Rect f, std::size_t maxCases) const {
  std::vector<std::string> cases;
  ValuePatterns patterns;
  do {
    if (cases.size() == maxCases) {
      cases.emplace_back("…");
      break;
    }
    const Value argument = patterns.variable();
    cases.push_back(patterns.showMapping(argument, apply(patterns, f, argument)));
  } while (patterns.nextCase());
  return cases;
}

} // namespace whilec::regex
