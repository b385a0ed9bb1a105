// Each expression's range, by abstract interpretation: the program is run once for all its inputs
// together, with an interval in place of each number.
//
//     read n;                       n in min..max
//     if n < 0 then k := 0          a condition refines the interval on each of its branches
//     else k := n % 10;             here n in 0..max, so k in 0..9
//     new(a[10]); write a[k]        the join of 0..0 and 0..9 is 0..9, so a[k] needs no check
//
// The join of two intervals is the smallest that holds both, and is taken where paths meet. A check
// that has passed refines too: after `a[k]`, k is not negative.
//
// An interval knows nothing of other variables. After `new(a[n])`, the test `i < n` does not show
// that `a[i]` is safe, and the check stays. The ranges remove checks, let --int=big use machine
// words, and give the warnings about code that always fails.
//
//   interval.h    the numbers
//   state.h       the variables
//   evaluator.h   expressions and conditions
//   ranges.cpp    the lowered statements
//   loop_heads.h  why loops take only a few walks
#pragma once

#include <vector>

#include "parser/analysis/checked.h"
#include "parser/analysis/interval.h"

namespace whilec::analysis {

// As they are made, these say that anything may happen.
struct ExprFacts {
  Interval values; // a condition is 0 or 1, and a target has its old value here
  Interval size;   // of an element's array
  bool mayOverflow = true;
  bool mayDivideByZero = true;
  bool mayBeOutOfBounds = true;
};

struct StmtFacts {
  Interval before; // the left side of the operator in `+=`
  Interval after;  // what the statement stores
  bool mayOverflow = true;
  bool isReachable = true;
};

// True of every run. One that is empty knows nothing.
class Ranges {
public:
  Ranges() = default;
  explicit Ranges(const Ast& ast)
      : expressions_(ast.expressions.size()), statements_(ast.statements.size()) {}

  [[nodiscard]] bool isEmpty() const { return statements_.empty(); }
  ExprFacts operator[](ExprId id) const {
    return isEmpty() ? ExprFacts{} : expressions_[indexOf(id)];
  }
  StmtFacts operator[](StmtId id) const {
    return isEmpty() ? StmtFacts{} : statements_[indexOf(id)];
  }
  void set(ExprId id, const ExprFacts& facts) {
    if (!isEmpty()) expressions_[indexOf(id)] = facts;
  }
  void set(StmtId id, const StmtFacts& facts) {
    if (!isEmpty()) statements_[indexOf(id)] = facts;
  }

private:
  std::vector<ExprFacts> expressions_;
  std::vector<StmtFacts> statements_;
};

// What the runs do at a loop that starts with a test.
enum class LoopFate : std::uint8_t {
  Unentered,
  Entered,
  NeverLeft, // some come round, and none gets out
};
using LoopFates = std::vector<LoopFate>; // by FormId

struct RangeFindings {
  std::vector<Diagnostic> warnings;
  std::vector<Range> deadBodies; // whose conditions are never true
  LoopFates loops;
};

// Fills `ranges` in, unless that is empty.
RangeFindings findRanges(const Checked& program, Ranges& ranges);

} // namespace whilec::analysis
