// What is known at one point of a program: an interval for each slot, or that no run gets there.
// A number has one slot, and an array has two: its size, and all its elements together.
//
// A state is copied at every branch, and there may be 50,000 variables. So it is a tree whose
// copies share the parts that neither has changed, and joining two skips what they still share.
#pragma once

#include <array>
#include <memory>
#include <variant>
#include <vector>

#include "parser/analysis/arithmetic.h"

namespace whilec::analysis {

using Slot = std::uint32_t;

class State {
public:
  // Unreachable.
  State() = default;
  // Everything is 0, and nothing has been assigned.
  static State atStart(std::size_t slots);

  [[nodiscard]] bool isReachable() const { return root_ != nullptr; }

  // These need a reachable state. An empty interval makes it unreachable.
  [[nodiscard]] Interval operator[](Slot slot) const { return leafOf(slot).values[slot % width]; }
  [[nodiscard]] bool isAssigned(Slot slot) const {
    return (leafOf(slot).assigned >> slot % width & 1U) != 0;
  }
  void set(Slot slot, Interval value);
  void assign(Slot slot, Interval value);

  // Makes this cover the runs of the other too.
  void join(State other);
  // The slots whose intervals do not lie within those of the other. Both must be reachable.
  void findSlotsOutside(const State& other, std::vector<Slot>& found) const;

private:
  static constexpr unsigned bitsPerLevel = 3;
  static constexpr Slot width = 1U << bitsPerLevel;

  struct Node;
  using Link = std::shared_ptr<Node>;
  using Branch = std::array<Link, width>;
  struct Leaf {
    std::array<Interval, width> values;
    unsigned assigned; // a bit for each slot that every path has assigned
  };
  struct Node {
    std::variant<Leaf, Branch> content;
  };

  [[nodiscard]] const Leaf& leafOf(Slot slot) const {
    const Node* node = root_.get();
    for (unsigned shift = rootShift_; shift > 0; shift -= bitsPerLevel)
      node = (*std::get_if<Branch>(&node->content))[(slot >> shift) % width].get();
    return *std::get_if<Leaf>(&node->content);
  }
  static Link zeros(unsigned shift);
  Leaf& ownLeafOf(Slot slot);
  static Node& own(Link& link);
  static void join(Link& ours, const Link& theirs);
  static void findSlotsOutside(const Node& ours, const Node& theirs, Slot first,
                               std::vector<Slot>& found);

  Link root_;
  unsigned rootShift_ = 0;
};

// Joins any number of states, such as those at the `break`s of a loop. They are joined in pairs,
// as in a merge sort, since neighbours share the most.
class Join {
public:
  void add(State state);
  [[nodiscard]] bool isEmpty() const { return count_ == 0; }
  State joined() &&;

private:
  State latest_;
  std::vector<State> waiting_; // the join of 2, 4, 8, … states, or none
  std::size_t count_ = 0;
};

} // namespace whilec::analysis
