#include "parser/analysis/arithmetic.h"

#include <cmath>

namespace whilec::analysis {

__extension__ using Wide = __int128;

struct Arithmetic::Exact {
  Wide low;
  Wide high;

  // Products and quotients are largest and smallest at the corners.
  static Exact between(Wide a, Wide b, Wide c, Wide d) {
    return {std::min({a, b, c, d}), std::max({a, b, c, d})};
  }
  // The answer that is sound for any operation, and proves nothing.
  static Exact anyNumberOrFailure() { return {Wide{INT64_MIN} - 1, Wide{INT64_MAX} + 1}; }
  static Exact failure() { return {noNumber.low, noNumber.high}; }

  [[nodiscard]] Interval within(Interval limits) const {
    if (low > limits.high || high < limits.low) return noNumber;
    return {static_cast<std::int64_t>(std::max<Wide>(low, limits.low)),
            static_cast<std::int64_t>(std::min<Wide>(high, limits.high))};
  }
};

Arithmetic::Arithmetic(IntMode mode)
    : anyNumber_(anyNumberOf(mode)), wraps_(mode == IntMode::Wrap32 || mode == IntMode::Wrap64),
      isBig_(mode == IntMode::Big) {}

Outcome Arithmetic::apply(ArithmeticOp op, Interval a, Interval b) const {
  const Exact exact = exactResult(op, a, b);
  const bool mayOverflow = !isBig_ && (exact.low < anyNumber_.low || exact.high > anyNumber_.high);
  return {mayOverflow && wraps_ ? anyNumber_ : partThatFits(exact), mayOverflow};
}

// For a new operation, `return Exact::anyNumberOrFailure();` will do.
Arithmetic::Exact Arithmetic::exactResult(ArithmeticOp op, Interval a, Interval b) const {
  switch (op) {
  case ArithmeticOp::Add: return sums(a, b);
  case ArithmeticOp::Subtract: return differences(a, b);
  case ArithmeticOp::Multiply: return products(a, b);
  case ArithmeticOp::Divide: return b == exactly(0) ? Exact::failure() : quotients(a, b);
  case ArithmeticOp::Remainder: return b == exactly(0) ? Exact::failure() : remainders(a, b);
  }
  return Exact::anyNumberOrFailure();
}

// For a new operation, `return std::nullopt;` will do.
std::optional<Interval> Arithmetic::operand(ArithmeticOp op, Side side, Interval other,
                                            Interval result) const {
  switch (op) {
  case ArithmeticOp::Add: return partThatFits(differences(result, other));
  case ArithmeticOp::Subtract:
    return partThatFits(side == Side::Left ? sums(result, other) : differences(other, result));
  case ArithmeticOp::Multiply:
    return other.contains(0) ? anyNumber_ : partThatFits(quotients(result, other));
  case ArithmeticOp::Divide:
  case ArithmeticOp::Remainder: break;
  }
  return std::nullopt;
}

Interval Arithmetic::satisfying(ComparisonOp op, Interval a, Interval b) const {
  switch (op) {
  case ComparisonOp::Equal: return intersection(a, b);
  case ComparisonOp::Less:
    return Exact{a.low, Wide{b.high} - (isEndless(b.high) ? 0 : 1)}.within(a);
  case ComparisonOp::LessEqual: return intersection(a, atMost(b.high));
  case ComparisonOp::Greater:
    return Exact{Wide{b.low} + (isEndless(b.low) ? 0 : 1), a.high}.within(a);
  case ComparisonOp::GreaterEqual: return intersection(a, atLeast(b.low));
  case ComparisonOp::NotEqual: // an interval has no holes, so this helps only at its ends
    if (!isConstant(b)) break;
    return Exact{Wide{a.low} + (a.low == b.low ? 1 : 0), Wide{a.high} - (a.high == b.low ? 1 : 0)}
        .within(a);
  }
  return a;
}

// With --int=big, everything fits. An end that is `min` or `max` stands for all the numbers beyond
// it too, so in what follows it must stay endless: max - 1 is still `max`, and max / 2 may be
// anything.
Interval Arithmetic::partThatFits(Exact exact) const {
  if (!isBig_) return exact.within(anyNumber_);
  return {static_cast<std::int64_t>(std::clamp<Wide>(exact.low, INT64_MIN, INT64_MAX)),
          static_cast<std::int64_t>(std::clamp<Wide>(exact.high, INT64_MIN, INT64_MAX))};
}

Arithmetic::Exact Arithmetic::sums(Interval a, Interval b) const {
  Exact exact = {Wide{a.low} + b.low, Wide{a.high} + b.high};
  if (isBig_ && (a.low == INT64_MIN || b.low == INT64_MIN)) exact.low = INT64_MIN;
  if (isBig_ && (a.high == INT64_MAX || b.high == INT64_MAX)) exact.high = INT64_MAX;
  return exact;
}

Arithmetic::Exact Arithmetic::differences(Interval a, Interval b) const {
  Exact exact = {Wide{a.low} - b.high, Wide{a.high} - b.low};
  if (isBig_ && (a.low == INT64_MIN || b.high == INT64_MAX)) exact.low = INT64_MIN;
  if (isBig_ && (a.high == INT64_MAX || b.low == INT64_MIN)) exact.high = INT64_MAX;
  return exact;
}

Arithmetic::Exact Arithmetic::products(Interval a, Interval b) const {
  const Wide low = a.low;
  const Wide high = a.high;
  Exact exact = Exact::between(low * b.low, low * b.high, high * b.low, high * b.high);
  if (isBig_ && exact.low == -INT64_MAX) exact.low = INT64_MIN; // from max * -1
  return exact;
}

Arithmetic::Exact Arithmetic::quotients(Interval a, Interval b) const {
  if (isOpen(a)) return {a.low >= 0 && b.low >= 0 ? 0 : INT64_MIN, INT64_MAX};
  const auto divide = [](std::int64_t x, std::int64_t y) { return y == -1 ? -Wide{x} : x / y; };
  const auto byOneSign = [&](Interval divisors) {
    return Exact::between(divide(a.low, divisors.low), divide(a.low, divisors.high),
                          divide(a.high, divisors.low), divide(a.high, divisors.high));
  };
  const Exact first = byOneSign(intersection(b, b.low < 0 ? atMost(-1) : atLeast(1)));
  const Exact second = b.low < 0 && b.high > 0 ? byOneSign({1, b.high}) : first;
  const Exact both = Exact::between(first.low, first.high, second.low, second.high);
  return isOpen(b) ? Exact::between(both.low, both.high, 0, 0) : both;
}

// A remainder has the sign of its left side, and is nearer to 0 than either side.
Arithmetic::Exact Arithmetic::remainders(Interval a, Interval b) const {
  if (isOpen(a) && isOpen(b)) return {a.low >= 0 && b.low >= 0 ? 0 : INT64_MIN, INT64_MAX};
  if (isConstant(a) && isConstant(b)) {
    const std::int64_t only = b.low == -1 ? 0 : a.low % b.low;
    return {only, only};
  }
  if (a.low >= 0 && a.high < b.low && !isOpen(b)) return {a.low, a.high};
  const Wide largest = isOpen(b) ? Wide{INT64_MAX} : std::max(-Wide{b.low}, Wide{b.high}) - 1;
  return {std::clamp<Wide>(a.low, -largest, 0), std::clamp<Wide>(a.high, 0, largest)};
}

Interval Arithmetic::squareRoots(Interval result) const {
  if (result.high < 0) return noNumber;
  if (isEndless(result.high)) return anyNumber_;
  auto root = static_cast<std::int64_t>(std::sqrt(static_cast<double>(result.high))) + 1;
  while (Wide{root} * root > result.high) --root;
  return {-root, root};
}

Interval Arithmetic::limitsAround(Interval values) const {
  return isBig_ && smallNumbers.contains(values) ? smallNumbers : anyNumber_;
}

Interval Arithmetic::widen(Interval before, Interval after) const {
  const Interval limits = limitsAround(after);
  Interval widened = before;
  if (after.low < before.low) widened.low = after.low >= 0 ? 0 : limits.low;
  if (after.high > before.high) widened.high = after.high <= 0 ? 0 : limits.high;
  return widened;
}

} // namespace whilec::analysis
