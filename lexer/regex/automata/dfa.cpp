#include "lexer/regex/automata/dfa.h"

#include <algorithm>

#include "lexer/regex/automata/automaton.h"
#include "lexer/regex/notation/notation.h"

namespace whilec::regex {

void addTransition(std::vector<Transition>& transitions, const CharSet& on, std::size_t to) {
  const auto same = std::ranges::find(transitions, to, &Transition::to);
  if (same == transitions.end()) transitions.push_back({on, to});
  else same->on = same->on.unite(on);
}

StateMachine dfa(const Pool& pool, Regex r) { return dfa(pool, r, CharSet::all()); }

StateMachine dfa(const Pool& pool, Regex r, const CharSet& letters) {
  constexpr std::size_t descriptionBytes = 200;
  Automaton automaton(pool, r);
  const Alphabet& alphabet = automaton.alphabet();
  std::vector<CharSet> classes;
  for (std::uint32_t i = 0; i < alphabet.size(); ++i)
    if (const CharSet both = alphabet.members(i).intersect(letters); !both.empty())
      classes.push_back(both);

  StateMachine machine;
  // Taking a step makes its target, so this runs until no new state appears.
  for (State state = automaton.initial(); state < automaton.stateCount(); ++state) {
    std::vector<Transition> transitions;
    for (const CharSet& members : classes) {
      addTransition(transitions, members, automaton.step(state, members.example()).next);
      automaton.requireRoomForWhole();
    }
    machine.push_back({"Q" + std::to_string(state), automaton.accepts(state),
                       std::move(transitions),
                       show(pool, automaton.regex(state), Notation::Compact, descriptionBytes)});
  }
  return machine;
}

namespace {

// Hopcroft's algorithm. The states start in two blocks, accepting or not. A block is split whenever
// some of its states lead into another block on other characters than the rest do. It is enough to
// go on with all but the largest of the parts, so each state takes part only log n times.
class Partition {
public:
  explicit Partition(const StateMachine& machine)
      : incoming_(machine.size()), blockOf_(machine.size()), blocks_(2) {
    for (std::size_t state = 0; state < machine.size(); ++state) {
      for (const Transition& transition : machine[state].transitions)
        incoming_[transition.to].emplace_back(state, &transition.on);
      blockOf_[state] = machine[state].accepting ? 1 : 0;
      blocks_[blockOf_[state]].insert(state);
    }
    while (!waiting_.empty()) splitBy(waiting_.extract(waiting_.begin()).value());
  }

  [[nodiscard]] std::size_t firstLike(std::size_t state) const {
    return *blocks_[blockOf_[state]].begin();
  }

private:
  void splitBy(std::size_t splitter) {
    std::map<std::size_t, CharSet> ways; // into the splitter, from each state that has any
    for (const std::size_t state : blocks_[splitter])
      for (const auto& [from, on] : incoming_[state]) ways[from] = ways[from].unite(*on);
    std::map<std::size_t, std::map<CharSet, std::vector<std::size_t>>> groups;
    for (const auto& [state, on] : ways) groups[blockOf_[state]][on].push_back(state);

    for (const auto& [block, alike] : groups) {
      std::vector<std::size_t> parts = {block};
      for (const auto& [on, states] : alike) {
        if (states.size() == blocks_[block].size()) break; // they are all that is left
        parts.push_back(blocks_.size());
        blocks_.emplace_back(states.begin(), states.end());
        for (const std::size_t state : states) {
          blocks_[block].erase(state);
          blockOf_[state] = parts.back();
        }
      }
      if (!waiting_.contains(block))
        parts.erase(std::ranges::max_element(
            parts, {}, [&](std::size_t part) { return blocks_[part].size(); }));
      waiting_.insert(parts.begin(), parts.end());
    }
  }

  std::vector<std::vector<std::pair<std::size_t, const CharSet*>>> incoming_;
  std::vector<std::size_t> blockOf_;
  std::vector<std::set<std::size_t>> blocks_;
  std::set<std::size_t> waiting_ = {0, 1};
};

StateMachine withBlocksMerged(const StateMachine& machine, bool listsMembers) {
  const Partition partition(machine);
  StateMachine smallest;
  std::vector<std::size_t> numbers(machine.size());
  for (std::size_t state = 0; state < machine.size(); ++state) {
    const std::size_t first = partition.firstLike(state);
    numbers[state] = first == state ? smallest.size() : numbers[first];
    if (first == state)
      smallest.emplace_back(machine[state]).name = "Q" + std::to_string(numbers[state]);
    else if (listsMembers)
      smallest[numbers[state]].description += ", " + machine[state].description;
  }
  for (NamedState& state : smallest) {
    std::map<std::size_t, CharSet> merged;
    for (const Transition& transition : state.transitions)
      merged[numbers[transition.to]] = merged[numbers[transition.to]].unite(transition.on);
    state.transitions.clear();
    for (const auto& [to, on] : merged) state.transitions.push_back({on, to});
    std::ranges::sort(state.transitions, {},
                      [](const Transition& transition) { return transition.on.example(); });
  }
  return smallest;
}

} // namespace

StateMachine minimised(const StateMachine& machine) { return withBlocksMerged(machine, false); }

StateMachine minimisedWithMembers(const StateMachine& machine) {
  return withBlocksMerged(machine, true);
}

} // namespace whilec::regex
