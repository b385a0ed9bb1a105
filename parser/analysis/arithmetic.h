// The range analysis runs the program on intervals in place of numbers, and so each operation here
// must cover all the results that it could have.
#pragma once

#include "parser/analysis/interval.h"
#include "parser/operators.h"

namespace whilec::analysis {

struct Outcome {
  Interval result; // of the runs that do not fail; empty if there are none
  bool mayOverflow;
};

enum class Side : std::uint8_t { Left, Right };

// The operations on intervals, for one kind of integer.
class Arithmetic {
public:
  explicit Arithmetic(IntMode mode);

  [[nodiscard]] Interval anyNumber() const { return anyNumber_; }
  [[nodiscard]] bool wraps() const { return wraps_; }
  [[nodiscard]] bool isConstant(Interval a) const { return a.low == a.high && !isEndless(a.low); }
  [[nodiscard]] bool isEndless(std::int64_t end) const {
    return isBig_ && (end == anyNumber_.low || end == anyNumber_.high);
  }

  // A divisor of 0 is left out.
  [[nodiscard]] Outcome apply(ArithmeticOp op, Interval a, Interval b) const;
  // The part of `a` for which `a op b` can be true.
  [[nodiscard]] Interval satisfying(ComparisonOp op, Interval a, Interval b) const;
  // What the operand on that side must be, if anything is known, when the operation did not
  // overflow and gave something in `result`.
  [[nodiscard]] std::optional<Interval> operand(ArithmeticOp op, Side side, Interval other,
                                                Interval result) const;
  [[nodiscard]] Interval squareRoots(Interval result) const;
  // Widening: an end that has moved jumps to 0 or as far as it can, so that a loop needs only a
  // few walks. 0..1 after 0..0 gives 0..max, and 9..10 after 10..10 gives 0..10.
  [[nodiscard]] Interval widen(Interval before, Interval after) const;
  // Those to which it would widen them.
  [[nodiscard]] Interval limitsAround(Interval values) const;

private:
  // Bounds that are wide enough for any result, whether it fits or not.
  struct Exact;
  [[nodiscard]] Exact exactResult(ArithmeticOp op, Interval a, Interval b) const;
  [[nodiscard]] Exact sums(Interval a, Interval b) const;
  [[nodiscard]] Exact differences(Interval a, Interval b) const;
  [[nodiscard]] Exact products(Interval a, Interval b) const;
  [[nodiscard]] Exact quotients(Interval a, Interval b) const;
  [[nodiscard]] Exact remainders(Interval a, Interval b) const;
  [[nodiscard]] Interval partThatFits(Exact exact) const;
  [[nodiscard]] bool isOpen(Interval a) const { return isEndless(a.low) || isEndless(a.high); }

  Interval anyNumber_;
  bool wraps_;
  bool isBig_;
};

} // namespace whilec::analysis
