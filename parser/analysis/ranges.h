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
// integers, and give the warnings about code that always fails.
//
//   arithmetic.h  the numbers
//   state.h       the variables
//   evaluator.h   expressions and conditions
//   ranges.cpp    the lowered statements
//   loop_heads.h  why loops take only a few walks
#pragma once

#include <functional>
#include <vector>

#include "parser/analysis/facts.h"
#include "parser/analysis/findings.h"

namespace whilec::analysis {

// What the runs do at a loop that starts with a test.
enum class LoopFate : std::uint8_t {
  Unentered,
  Entered,
  NeverLeft, // some come round, and none gets out
};
using LoopFates = std::vector<LoopFate>; // by FormId

struct RangeFindings {
  std::vector<Finding> all;
  LoopFates loops;
};

// Fills `ranges` in, unless that is empty.
RangeFindings findRanges(const Checked& program, Ranges& ranges);

// Follows only the runs that have not yet assigned the name. After each outermost statement, it
// shows what it has found there, and asks whether to go on.
using AfterStatement = std::function<bool(lowered::Node, const std::vector<Finding>&)>;
void followUntilAssigned(const Checked& program, NameId name, const AfterStatement& goesOn);

} // namespace whilec::analysis
