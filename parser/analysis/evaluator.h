// Expressions on intervals. Evaluating one changes the state: the runs that fail in it go no
// further, so after `a[i]` it is known that i is not negative.
#pragma once

#include <algorithm>

#include "parser/analysis/ranges.h"
#include "parser/analysis/state.h"

namespace whilec::analysis {

class Evaluator {
public:
  Evaluator(const Checked& program, Ranges& ranges);

  // Each of these may be called in an unreachable state, or leave one. A result then means nothing.
  Interval number(ExprId id);
  // Goes on with the runs in which the condition holds, and returns the state of the others.
  State condition(ExprId id);
  // `left` and `right` are the operands' expressions. In `-x`, the 0 on the left has none.
  Outcome operation(ArithmeticOp op, Range token, std::optional<ExprId> left, Interval a,
                    ExprId right, Interval b);

  // Checks a target's index, and gives its old value without counting that as a use.
  Interval target(ExprId id);
  void store(ExprId target, Interval value);
  void createArray(NameId name, Interval size);
  // Keeps the runs in which the expression, which has just been evaluated, was in that interval.
  void refine(ExprId id, Interval allowed, int depth = 0);

  // An array's elements are in the slot after its size.
  [[nodiscard]] Slot slotOf(NameId name) const { return slots_[indexOf(name)]; }
  [[nodiscard]] bool isOfElements(Slot slot) const {
    return !std::ranges::binary_search(slots_, slot);
  }
  [[nodiscard]] const Arithmetic& arithmetic() const { return arithmetic_; }

  State state;
  std::vector<Finding> findings;
  // The latest comparison, and the values of its right side.
  struct Compared {
    const ast::Binary* test = nullptr;
    Interval limit;
  } compared;
  // If set, a run is followed only until it assigns this name.
  std::optional<NameId> untilAssigned;

private:
  Interval operand(ExprId id);
  Interval element(ExprId id, const ast::Element& element);
  Interval link(ExprId id, Interval left);
  State simpleCondition(ExprId id);
  State comparison(ExprId id, const ast::Binary& test);
  void refineOperand(ExprId id, ArithmeticOp op, Side side, Interval other, Interval result,
                     int depth = 0);
  void use(ExprId id, NameId name) {
    if (!state.isAssigned(slotOf(name))) [[unlikely]]
      findings.push_back({Finding::Kind::Unassigned, ast_[id].token, {}, {}, name});
  }
  // An operation that always fails keeps its checks.
  [[gnu::always_inline]] Interval record(ExprId id, const ExprFacts& facts) {
    if (!ranges_.isEmpty()) ranges_.set(id, state.isReachable() ? facts : ExprFacts{});
    return facts.values;
  }
  [[nodiscard]] std::optional<Interval> leafRange(ExprId id) const;
  [[nodiscard]] bool isSquare(const ast::Binary& binary) const;

  const ExtendedAst ast_;
  Ranges& ranges_;
  Arithmetic arithmetic_;
  std::vector<Slot> slots_;   // by NameId
  std::vector<ExprId> links_; // those of the chains that are being evaluated, last first
};

} // namespace whilec::analysis
