#include "parser/analysis/loop_heads.h"

#include <span>
#include <utility>

#include "parser/parts.h"

namespace whilec::analysis {
namespace {

// In `a := b; b := c; c += 1`, it takes one walk to learn that c grows, another for b, and a third
// for a. Longer chains than this are rare, and each walk costs as much as the first.
constexpr int mostWalks = 24;
constexpr int mostNarrowings = 2; // narrowing may stop at any time: each result is proved anew

} // namespace

void LoopHeads::begin(lowered::FormId outermost) {
  for (std::vector<Addition>& list : std::span(additions_).first(listsInUse_)) list.clear();
  outermost_ = outermost;
  listsInUse_ = additionCount_ = 0;
  walks_ = narrowings_ = 0;
  hasGrown_ = canNarrow_ = false;
  forgetful_ = {};
}

// A loop is made before the forms in it, so theirs are the ids just above its own.
std::vector<LoopHeads::Addition>& LoopHeads::additionsOf(lowered::FormId loop) {
  const std::size_t index = indexOf(loop) - indexOf(outermost_);
  listsInUse_ = std::max(listsInUse_, index + 1);
  if (additions_.size() < listsInUse_) additions_.resize(listsInUse_);
  return additions_[index];
}

State LoopHeads::enter(lowered::FormId loop, State& state) {
  if (forgetful_.isReachable()) return state = forgetful_;
  for (const Addition& addition : additionsOf(loop))
    state.set(addition.slot, join(state[addition.slot], addition.values));
  return state;
}

// Any number at all, unless the slot is the one that the loop's test compares.
Interval LoopHeads::thresholds(Slot slot, Evaluator::Compared compared, Interval before,
                               Interval after) const {
  const Arithmetic& arithmetic = evaluator_.arithmetic();
  const ast::Variable* counter =
      compared.test != nullptr ? ast_.as<ast::Variable>(compared.test->left) : nullptr;
  if (counter == nullptr || evaluator_.slotOf(counter->name) != slot) return arithmetic.anyNumber();
  const Interval passing = arithmetic.satisfying(comparisonOf(compared.test->op),
                                                 arithmetic.anyNumber(), compared.limit);
  const Interval step = arithmetic.apply(ArithmeticOp::Subtract, after, before).result;
  if (passing.isEmpty() || step.isEmpty()) return arithmetic.anyNumber();
  const Interval next = arithmetic.apply(ArithmeticOp::Add, passing, step).result;
  return next.isEmpty() ? after : join(next, join(before, after));
}

bool LoopHeads::comeRound(lowered::FormId loop, Evaluator::Compared compared, const State& head,
                          const State& state) {
  if (forgetful_.isReachable() || !state.isReachable()) return false;
  // Many variables in many nested loops would make the lists quadratic.
  if (const Range text = ast_[lowered_[outermost_].source].range;
      additionCount_ > 100'000 + text.end - text.begin) {
    walks_ = mostWalks;
    hasGrown_ = true;
    return false;
  }

  std::vector<Addition>& additions = additionsOf(loop);
  state.findSlotsOutside(head, outside_);
  const std::ptrdiff_t known = std::ssize(additions);
  for (const Slot slot : outside_) {
    const auto end = additions.begin() + known;
    const auto earlier =
        std::ranges::lower_bound(additions.begin(), end, slot, {}, &Addition::slot);
    const Interval limits = evaluator_.arithmetic().limitsAround(state[slot]);
    const Interval widened = evaluator_.arithmetic().widen(head[slot], state[slot]);
    // The first time that a slot grows, a range such as that of `x % 256` is tried as it is, since
    // it may well be final. A single value is probably a counter's second, and is widened at once.
    // An array's elements get a second try: the first walk has often seen only the first of them,
    // and narrowing cannot mend them later, since a store keeps the old values possible.
    if (earlier != end && earlier->slot == slot) {
      earlier->values = ++earlier->growths == 2 && evaluator_.isOfElements(slot)
                            ? join(head[slot], state[slot])
                            : widened;
      earlier->widest = limits;
    } else if (state[slot].low == state[slot].high) {
      const Interval first = thresholds(slot, compared, head[slot], state[slot]);
      additions.push_back({slot, intersection(widened, first), intersection(limits, first)});
    } else {
      additions.push_back({slot, state[slot], limits});
    }
  }
  if (known > 0 && std::ssize(additions) > known) std::ranges::sort(additions, {}, &Addition::slot);
  additionCount_ += additions.size() - static_cast<std::size_t>(known);
  hasGrown_ |= !outside_.empty();

  for (Addition& addition : additions) {
    const Interval widest = addition.widest;
    addition.cameRound = state[addition.slot];
    canNarrow_ |= (addition.values.low == widest.low && addition.cameRound.low > widest.low) ||
                  (addition.values.high == widest.high && addition.cameRound.high < widest.high);
  }
  return !outside_.empty();
}

bool LoopHeads::needAnotherWalk(const State& entry) {
  const bool hasGrown = std::exchange(hasGrown_, false);
  const bool canNarrow = std::exchange(canNarrow_, false);
  if (hasGrown && ++walks_ >= mostWalks) {
    forgetful_ = entry;
    forgetWhatChanges(outermost_);
  }
  if (hasGrown) return true;
  holdingLoops_.clear();
  if (!canNarrow || narrowings_++ == mostNarrowings) return false;
  for (std::vector<Addition>& list : std::span(additions_).first(listsInUse_))
    for (Addition& addition : list) addition.values = addition.cameRound;
  return true;
}

// True if the node is a loop, or has one in it.
bool LoopHeads::forgetWhatChanges(lowered::Node node) {
  const auto forget = [&](Role role, ExprId target) {
    if (role != Role::Target && role != Role::Array) return;
    const Slot slot = evaluator_.slotOf(ast_.nameOf(target));
    const Interval anyNumber = evaluator_.arithmetic().anyNumber();
    if (role == Role::Array) forgetful_.assign(slot, {0, anyNumber.high});
    forgetful_.assign(kinds_[indexOf(ast_.nameOf(target))] == NameKind::Array ? slot + 1 : slot,
                      anyNumber);
  };
  if (const auto* simple = std::get_if<StmtId>(&node)) {
    forEachOperand(ast_[*simple], forget);
    return false;
  }
  const auto id = std::get<lowered::FormId>(node);
  bool hasLoop = lowered_.as<lowered::Loop>(id) != nullptr;
  lowered_.forEachInside(id, [&](lowered::Node inner) { hasLoop |= forgetWhatChanges(inner); });
  if (hasLoop) holdingLoops_.insert(id);
  return hasLoop;
}

} // namespace whilec::analysis
