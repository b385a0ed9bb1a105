// A rectification turns a value of a simplified regex into a value of the original.
//
// The papers use closures. These are small trees of data, so that they can be cached and printed.
#pragma once

#include <cstdint>
#include <string>
#include <vector>

#include "lexer/regex/value.h"

namespace whilec::regex {

enum class Rect : std::uint32_t {};

enum class RectKind : std::uint8_t {
  Identity,    // v ↦ v
  Left,        // v ↦ Left(v)
  Right,       // v ↦ Right(v)
  Then,        // v ↦ g(f(v))
  Case,        // Left(v) ↦ f(v), Right(v) ↦ g(v)
  Seq,         // Seq(v1, v2) ↦ Seq(f(v1), g(v2))
  EmptyFirst,  // v ↦ Seq(f(Empty), g(v))
  EmptySecond, // v ↦ Seq(f(v), g(Empty))
};

class Rectifications {
public:
  static constexpr Rect identity{0};
  static constexpr Rect left{1};
  static constexpr Rect right{2};

  Rect make(RectKind kind, Rect f, Rect g) {
    nodes_.push_back({kind, f, g});
    return static_cast<Rect>(nodes_.size() - 1);
  }

  Rect then(Rect f, Rect g) {
    if (f == identity) return g;
    return g == identity ? f : make(RectKind::Then, f, g);
  }

  [[nodiscard]] std::size_t size() const { return nodes_.size(); }

  // Applies f to v, which it uses up.
  Value rectify(Values& values, Rect f, Value v) const { return apply(values, f, v); }

  // What f does, as one line such as `Left(v) ↦ Right(Right(v))` for each of its first cases.
  // It is defined in lecture/value_pattern.cpp.
  [[nodiscard]] std::vector<std::string> describe(Rect f, std::size_t maxCases) const;

private:
  struct RectNode {
    RectKind kind;
    Rect f;
    Rect g;
  };

  // One definition serves real values and, for describe(), values with variables in them.
  template <typename Store>
  Value apply(Store& values, Rect rect, Value v) const;

  std::vector<RectNode> nodes_ = {
      {RectKind::Identity, {}, {}}, {RectKind::Left, {}, {}}, {RectKind::Right, {}, {}}};
};

template <typename Store>
Value Rectifications::apply(Store& values, Rect rect, Value v) const {
  const auto [kind, f, g] = nodes_[static_cast<std::size_t>(rect)];
  switch (kind) {
  case RectKind::Identity: return v;
  case RectKind::Left: return values.left(v);
  case RectKind::Right: return values.right(v);
  case RectKind::Then: return apply(values, g, apply(values, f, v));
  case RectKind::Case: {
    const ValueNode side = values.takeSide(v);
    return apply(values, side.kind == ValueKind::Left ? f : g, side.v1);
  }
  case RectKind::Seq: {
    const ValueNode both = values.takeSeq(v);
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

} // namespace whilec::regex
