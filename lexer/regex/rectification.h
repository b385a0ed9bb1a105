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
  Value rectify(Values& values, Rect f, Value v) const;

  // What f does, as one line such as `Left(v) ↦ Right(Right(v))` for each of its first cases.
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

} // namespace whilec::regex
