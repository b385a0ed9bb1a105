#include "parser/analysis/interval.h"

#include <array>
#include <cmath>

namespace whilec::analysis {
namespace {

// Wide enough for any exact result.
__extension__ using Wide = __int128;
struct Exact {
  Wide low;
  Wide high;
};

// Products and quotients are largest and smallest at the corners.
Exact between(Wide a, Wide b, Wide c, Wide d) {
  return {std::min({a, b, c, d}), std::max({a, b, c, d})};
}

Wide divide(std::int64_t a, std::int64_t b) { return b == -1 ? -Wide{a} : a / b; }

// The divisors must all have one sign.
Exact quotients(Interval a, Interval b) {
  return between(divide(a.low, b.low), divide(a.low, b.high), divide(a.high, b.low),
                 divide(a.high, b.high));
}

// A remainder has the sign of its left side, and is nearer to 0 than either side.
Exact remainders(Interval a, Interval b) {
  if (a.low == a.high && b.low == b.high) {
    const std::int64_t only = b.low == -1 ? 0 : a.low % b.low;
    return {only, only};
  }
  if (a.low >= 0 && a.high < b.low) return {a.low, a.high};
  const Wide largest = std::max(-Wide{b.low}, Wide{b.high}) - 1;
  return {std::clamp<Wide>(a.low, -largest, 0), std::clamp<Wide>(a.high, 0, largest)};
}

Exact exactResult(BinaryOp op, Interval a, Interval b) {
  const Wide low = a.low;
  const Wide high = a.high;
  switch (op) {
  case BinaryOp::Add: return {low + b.low, high + b.high};
  case BinaryOp::Subtract: return {low - b.high, high - b.low};
  case BinaryOp::Multiply: return between(low * b.low, low * b.high, high * b.low, high * b.high);
  case BinaryOp::Remainder: return remainders(a, b);
  default: break;
  }
  if (b.low >= 0) return quotients(a, intersection(b, atLeast(1)));
  const Exact byNegative = quotients(a, intersection(b, atMost(-1)));
  if (b.high <= 0) return byNegative;
  const Exact byPositive = quotients(a, {1, b.high});
  return between(byNegative.low, byNegative.high, byPositive.low, byPositive.high);
}

Interval within(Exact exact, Interval limits) {
  if (exact.low > limits.high || exact.high < limits.low) return noNumber;
  return {static_cast<std::int64_t>(std::max<Wide>(exact.low, limits.low)),
          static_cast<std::int64_t>(std::min<Wide>(exact.high, limits.high))};
}

} // namespace

Arithmetic::Arithmetic(IntMode mode)
    : anyNumber_{Interval().low >> (64 - bitsOf(mode)), Interval().high >> (64 - bitsOf(mode))},
      wraps_(mode == IntMode::Wrap32 || mode == IntMode::Wrap64), isBig_(mode == IntMode::Big) {}

Outcome Arithmetic::apply(BinaryOp op, Interval a, Interval b) const {
  if (op >= BinaryOp::Divide && b == exactly(0)) return {noNumber, false};
  if (isBig_) return {bigResult(op, a, b), false};
  const Exact exact = exactResult(op, a, b);
  const bool mayOverflow = exact.low < anyNumber_.low || exact.high > anyNumber_.high;
  return {mayOverflow && wraps_ ? anyNumber_ : within(exact, anyNumber_), mayOverflow};
}

// An end that is `min` or `max` stands for all the numbers beyond it too, so it must stay endless:
// max - 1 is still `max`, and max / 2 may be anything.
Interval Arithmetic::bigResult(BinaryOp op, Interval a, Interval b) const {
  const auto [min, max] = anyNumber_;
  const auto isOpen = [&](Interval x) { return isEndless(x.low) || isEndless(x.high); };
  Exact exact = exactResult(op, a, b);
  if (op == BinaryOp::Add || op == BinaryOp::Subtract) {
    const bool adds = op == BinaryOp::Add;
    if (a.low == min || (adds ? b.low == min : b.high == max)) exact.low = min;
    if (a.high == max || (adds ? b.high == max : b.low == min)) exact.high = max;
  } else if (op == BinaryOp::Multiply) {
    if (exact.low == -max) exact.low = min; // from max * -1
  } else if (isOpen(a) && (op == BinaryOp::Divide || isOpen(b))) {
    exact = {a.low >= 0 && b.low >= 0 ? 0 : min, max};
  } else if (op == BinaryOp::Remainder && (isOpen(a) || isOpen(b))) {
    const Wide largest = isOpen(b) ? Wide{max} : std::max(-b.low, b.high) - 1;
    exact = {std::clamp<Wide>(a.low, -largest, 0), std::clamp<Wide>(a.high, 0, largest)};
  } else if (isOpen(b)) {
    exact = between(exact.low, exact.high, 0, 0);
  }
  return {static_cast<std::int64_t>(std::clamp<Wide>(exact.low, min, max)),
          static_cast<std::int64_t>(std::clamp<Wide>(exact.high, min, max))};
}

Interval Arithmetic::satisfying(BinaryOp comparison, Interval a, Interval b) const {
  switch (comparison) {
  case BinaryOp::Equal: return intersection(a, b);
  case BinaryOp::Less: return within({a.low, Wide{b.high} - (isEndless(b.high) ? 0 : 1)}, a);
  case BinaryOp::LessEqual: return intersection(a, atMost(b.high));
  case BinaryOp::Greater: return within({Wide{b.low} + (isEndless(b.low) ? 0 : 1), a.high}, a);
  case BinaryOp::GreaterEqual: return intersection(a, atLeast(b.low));
  default: // an interval has no holes, so `!=` helps only at its ends
    if (!isConstant(b)) return a;
    return within(
        {Wide{a.low} + (a.low == b.low ? 1 : 0), Wide{a.high} - (a.high == b.low ? 1 : 0)}, a);
  }
}

Interval Arithmetic::leftOperand(BinaryOp op, Interval b, Interval result) const {
  if (op == BinaryOp::Multiply && b.contains(0)) return anyNumber_;
  BinaryOp inverse = BinaryOp::Divide;
  if (op == BinaryOp::Add) inverse = BinaryOp::Subtract;
  if (op == BinaryOp::Subtract) inverse = BinaryOp::Add;
  return isBig_ ? bigResult(inverse, result, b)
                : within(exactResult(inverse, result, b), anyNumber_);
}

Interval Arithmetic::squareRoots(Interval result) const {
  if (result.high < 0) return noNumber;
  if (isEndless(result.high)) return anyNumber_;
  auto root = static_cast<std::int64_t>(std::sqrt(static_cast<double>(result.high))) + 1;
  while (Wide{root} * root > result.high) --root;
  return {-root, root};
}

Interval Arithmetic::widen(Interval before, Interval after) const {
  const Interval limits = isBig_ && smallNumbers.contains(after) ? smallNumbers : anyNumber_;
  Interval widened = before;
  if (after.low < before.low) widened.low = after.low >= 0 ? 0 : limits.low;
  if (after.high > before.high) widened.high = after.high <= 0 ? 0 : limits.high;
  return widened;
}

BinaryOp mirrored(BinaryOp comparison) {
  using enum BinaryOp;
  constexpr std::array mirrors = {Equal, NotEqual, Greater, GreaterEqual, Less, LessEqual};
  return mirrors[indexOf(comparison) - indexOf(Equal)];
}

BinaryOp negated(BinaryOp comparison) {
  using enum BinaryOp;
  constexpr std::array opposites = {NotEqual, Equal, GreaterEqual, Greater, LessEqual, Less};
  return opposites[indexOf(comparison) - indexOf(Equal)];
}

} // namespace whilec::analysis
