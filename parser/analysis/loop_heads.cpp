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

void LoopHeads::begin(StmtId outermost) {
  for (std::vector<Addition>& list : std::span(additions_).first(listsInUse_)) list.clear();
  outermost_ = outermost;
  listsInUse_ = additionCount_ = 0;
  walks_ = narrowings_ = 0;
  hasGrown_ = canNarrow_ = false;
  forgetful_ = {};
}

// A statement is made after its parts, so theirs are the ids just below its own.
std::vector<LoopHeads::Addition>& LoopHeads::additionsOf(StmtId loop) {
  const std::size_t index = indexOf(outermost_) - indexOf(loop);
  listsInUse_ = std::max(listsInUse_, index + 1);
  if (additions_.size() < listsInUse_) additions_.resize(listsInUse_);
  return additions_[index];
}

State LoopHeads::enter(StmtId loop, State& state) {
  if (forgetful_.isReachable()) return state = forgetful_;
  for (const Addition& addition : additionsOf(loop))
    state.set(addition.slot, hull(state[addition.slot], addition.range));
  return state;
}

bool LoopHeads::comeRound(StmtId loop, const State& head, const State& state) {
  if (forgetful_.isReachable() || !state.isReachable()) return false;
  // Many variables in many nested loops would make the lists quadratic.
  if (additionCount_ > 100'000 + ast_[outermost_].range.end - ast_[outermost_].range.begin) {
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
    const Interval widened = evaluator_.arithmetic().widen(head[slot], state[slot]);
    // The first time that a slot grows, a range such as that of `x % 256` is tried as it is, since
    // it may well be final. A single value is probably a counter's second, and is widened at once.
    if (earlier != end && earlier->slot == slot) earlier->range = widened;
    else
      additions.push_back({slot, state[slot].low == state[slot].high ? widened : state[slot], {}});
  }
  if (known > 0 && std::ssize(additions) > known) std::ranges::sort(additions, {}, &Addition::slot);
  additionCount_ += additions.size() - static_cast<std::size_t>(known);
  hasGrown_ |= !outside_.empty();

  const Interval limits = evaluator_.arithmetic().anyNumber();
  for (Addition& addition : additions) {
    addition.cameRound = state[addition.slot];
    canNarrow_ |= (addition.range.low == limits.low && addition.cameRound.low > limits.low) ||
                  (addition.range.high == limits.high && addition.cameRound.high < limits.high);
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
    for (Addition& addition : list) addition.range = addition.cameRound;
  return true;
}

// True if the statement is a loop, or has one in it.
bool LoopHeads::forgetWhatChanges(StmtId id) {
  const auto forget = [&](Role role, ExprId target) {
    if (role != Role::Target && role != Role::Array) return;
    const Slot slot = evaluator_.slotOf(ast_.nameOf(target));
    const Interval anyNumber = evaluator_.arithmetic().anyNumber();
    if (role == Role::Array) forgetful_.assign(slot, {0, anyNumber.high});
    forgetful_.assign(kinds_[indexOf(ast_.nameOf(target))] == NameKind::Array ? slot + 1 : slot,
                      anyNumber);
  };
  bool hasLoop = ast_.as<ast::While>(id) != nullptr || ast_.as<ast::For>(id) != nullptr;
  forEachPart(ast_[id], forget, [&](StmtId inner) { hasLoop |= forgetWhatChanges(inner); });
  if (hasLoop) holdingLoops_.insert(id);
  return hasLoop;
}

} // namespace whilec::analysis
