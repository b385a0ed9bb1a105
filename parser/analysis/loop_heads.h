// Finds the state at a loop's head, which is the start of its body. That state must cover
// the runs that enter the loop, and also those that come round from the end of its body. A "walk"
// is one analysis of the loop, from the head round to the head. For
//
//     i := 0; while i < 1000 do i += 1
//
// to join what comes round would take a thousand walks: 0..0, 0..1, 0..2, and so on. So:
//
//     walk   head      comes round
//     1      0..0      1..1          Not covered. Widening: a bound that moves jumps to its limit.
//     2      0..max    1..1000       Covered, so this head is sound. But widening has overshot.
//     3      0..1000   1..1000       Narrowing: try what did come round. It is covered too.
//
// After the loop, i is then known to be 1000. Narrowing gains nothing where no test holds the
// variable back, as in `while x != 0 do i += 2`: i stays 0..max.
//
// Nearly every loop has such a counter, so its widening stops first at a threshold: one step past
// what the loop's test lets through. Above, that is 0..1000 at once, and it saves the third walk.
//
// A head is kept as a list of "additions" to the state that enters, since for an inner loop that
// state differs from walk to walk. To walk each inner loop until it is stable would take
// exponential time in the depth of nesting. So it is walked once in each walk of its outermost
// loop, and a walk in which no list grows proves all the heads together.
//
// If that takes too many walks, every variable that the loops assign is taken to be anything at
// all, which needs no proof.
#pragma once

#include <set>

#include "parser/analysis/evaluator.h"

namespace whilec::analysis {

class LoopHeads {
public:
  LoopHeads(const Checked& program, const Evaluator& evaluator)
      : ast_(program.ast), lowered_(program.lowered), kinds_(program.kinds), evaluator_(evaluator) {
  }

  void begin(lowered::FormId outermost);
  // Turns the state that enters into the head, and returns a copy.
  State enter(lowered::FormId loop, State& state);
  // True if the head had to grow. `compared` is the loop's test, if that is one comparison.
  bool comeRound(lowered::FormId loop, Evaluator::Compared compared, const State& head,
                 const State& state);
  bool needAnotherWalk(const State& entry);
  // Once all is forgotten at the heads, an `if` with a loop in it starts by forgetting too.
  // Otherwise its arms could differ in every variable, and each such `if` would join them all.
  void enterIf(lowered::FormId id, State& state) const {
    if (!holdingLoops_.empty() && holdingLoops_.contains(id)) state = forgetful_;
  }

private:
  struct Addition {
    Slot slot;
    Interval values;
    Interval widest;         // a bound that has jumped to one of these is a guess, to be narrowed
    Interval cameRound = {}; // in the last walk
    int growths = 1;
  };

  std::vector<Addition>& additionsOf(lowered::FormId loop);
  [[nodiscard]] Interval thresholds(Slot slot, Evaluator::Compared compared, Interval before,
                                    Interval after) const;
  bool forgetWhatChanges(lowered::Node node);

  const ExtendedAst ast_;
  const lowered::Lowered& lowered_;
  const NameKinds& kinds_;
  const Evaluator& evaluator_;
  lowered::FormId outermost_{};
  std::vector<std::vector<Addition>> additions_; // by how far a loop's id is above the outermost's
  std::size_t listsInUse_ = 0;
  std::size_t additionCount_ = 0;
  std::vector<Slot> outside_;
  int walks_ = 0;
  int narrowings_ = 0;
  bool hasGrown_ = false;
  bool canNarrow_ = false;
  State forgetful_; // every head, once it is reachable
  std::set<lowered::FormId>
      holdingLoops_; // the forms in the outermost loop that have a loop in them
};

} // namespace whilec::analysis
