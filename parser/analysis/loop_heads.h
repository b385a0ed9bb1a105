// The state at a loop's head must cover the runs that enter the loop, and those that come round.
//
// So each head has a list of what it must add to the state that enters, which starts empty. If the
// state that comes round is not covered, the list takes it in, widened if that has happened before,
// and the loop is walked again. A walk in which no list grows proves that the heads hold for every
// pass. Widening overshoots, so the lists are then narrowed to what did come round, and the same
// proof is made again.
//
// An inner loop is not walked until it is stable, which would take exponential time, but once for
// each walk of its outermost loop. And if that takes too many walks, everything that the loops
// assign is forgotten, which needs no proof.
#pragma once

#include <set>

#include "parser/analysis/evaluator.h"

namespace whilec::analysis {

class LoopHeads {
public:
  LoopHeads(const Checked& program, const Evaluator& evaluator)
      : ast_(program.ast), kinds_(program.kinds), evaluator_(evaluator) {}

  void begin(StmtId outermost);
  // Turns the state that enters into the head, and returns a copy.
  State enter(StmtId loop, State& state);
  // True if the head had to grow.
  bool comeRound(StmtId loop, const State& head, const State& state);
  bool needAnotherWalk(const State& entry);
  // Once all is forgotten at the heads, an `if` with a loop in it starts by forgetting too.
  // Otherwise its arms could differ in every variable, and each such `if` would join them all.
  void enterIf(StmtId id, State& state) const {
    if (!holdingLoops_.empty() && holdingLoops_.contains(id)) state = forgetful_;
  }

private:
  struct Addition {
    Slot slot;
    Interval range;
    Interval cameRound; // in the last walk
  };

  std::vector<Addition>& additionsOf(StmtId loop);
  bool forgetWhatChanges(StmtId id);

  const Ast& ast_;
  const NameKinds& kinds_;
  const Evaluator& evaluator_;
  StmtId outermost_{};
  std::vector<std::vector<Addition>> additions_; // by how far a loop's id is below the outermost's
  std::size_t listsInUse_ = 0;
  std::size_t additionCount_ = 0;
  std::vector<Slot> outside_;
  int walks_ = 0;
  int narrowings_ = 0;
  bool hasGrown_ = false;
  bool canNarrow_ = false;
  State forgetful_;               // every head, once it is reachable
  std::set<StmtId> holdingLoops_; // the statements in the outermost loop that have a loop in them
};

} // namespace whilec::analysis
