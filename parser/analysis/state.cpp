#include "parser/analysis/state.h"

#include <utility>

namespace whilec::analysis {

State State::atStart(std::size_t slots) {
  State state;
  while (std::size_t{width} << state.rootShift_ < slots) state.rootShift_ += bitsPerLevel;
  state.root_ = zeros(state.rootShift_);
  return state;
}

State::Link State::zeros(unsigned shift) {
  Leaf leaf = {{}, 0};
  leaf.values.fill(exactly(0));
  if (shift == 0) return std::make_shared<Node>(Node{leaf});
  Branch children;
  children.fill(zeros(shift - bitsPerLevel));
  return std::make_shared<Node>(Node{children});
}

// Copy on write: a node that another state shares is copied before it is changed.
State::Node& State::own(Link& link) {
  if (link.use_count() > 1) link = std::make_shared<Node>(*link);
  return *link;
}

State::Leaf& State::ownLeafOf(Slot slot) {
  Node* node = &own(root_);
  for (unsigned shift = rootShift_; shift > 0; shift -= bitsPerLevel)
    node = &own(std::get<Branch>(node->content)[(slot >> shift) % width]);
  return std::get<Leaf>(node->content);
}

void State::set(Slot slot, Interval value) {
  if (value.isEmpty()) root_ = nullptr;
  else if (value != (*this)[slot]) ownLeafOf(slot).values[slot % width] = value;
}

void State::assign(Slot slot, Interval value) {
  if (!isAssigned(slot)) ownLeafOf(slot).assigned |= 1U << slot % width;
  set(slot, value);
}

void State::join(State other) {
  if (!isReachable()) *this = std::move(other);
  else if (other.isReachable()) join(root_, other.root_);
}

void State::join(Link& ours, const Link& theirs) {
  if (ours == theirs) return;
  if (auto* branch = std::get_if<Branch>(&own(ours).content)) {
    for (Slot i = 0; i < width; ++i) join((*branch)[i], std::get<Branch>(theirs->content)[i]);
    return;
  }
  Leaf& leaf = std::get<Leaf>(ours->content);
  const Leaf& other = std::get<Leaf>(theirs->content);
  leaf.assigned &= other.assigned;
  for (Slot i = 0; i < width; ++i) leaf.values[i] = analysis::join(leaf.values[i], other.values[i]);
}

void State::findSlotsOutside(const State& other, std::vector<Slot>& found) const {
  found.clear();
  findSlotsOutside(*root_, *other.root_, 0, found);
}

void State::findSlotsOutside(const Node& ours, const Node& theirs, Slot first,
                             std::vector<Slot>& found) {
  if (&ours == &theirs) return;
  const auto* branch = std::get_if<Branch>(&ours.content);
  for (Slot i = 0; i < width; ++i) {
    if (branch != nullptr)
      findSlotsOutside(*(*branch)[i], *std::get<Branch>(theirs.content)[i], (first + i) * width,
                       found);
    else if (!std::get<Leaf>(theirs.content)
                  .values[i]
                  .contains(std::get<Leaf>(ours.content).values[i]))
      found.push_back(first + i);
  }
}

// `waiting_` counts in binary. Two joins of equally many states become one of twice as many.
void Join::add(State state) {
  if (!state.isReachable()) return;
  if (++count_ > 2 && count_ % 2 == 1) {
    std::size_t level = 0;
    for (; level < waiting_.size() && waiting_[level].isReachable(); ++level)
      latest_.join(std::exchange(waiting_[level], {}));
    if (level == waiting_.size()) waiting_.emplace_back();
    waiting_[level] = std::exchange(latest_, {});
  }
  latest_.join(std::move(state));
}

State Join::joined() && {
  for (State& state : waiting_) latest_.join(std::move(state));
  return std::move(latest_);
}

} // namespace whilec::analysis
