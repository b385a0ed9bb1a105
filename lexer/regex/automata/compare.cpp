// The subset construction, on both automata at once. After any string, each of them is in some set
// of states. Those sets are visited breadth first, until one automaton accepts and the other not.
#include "lexer/regex/automata/compare.h"

#include <algorithm>

#include <fmt/format.h>

#include "lexer/regex/automata/alphabet.h"

namespace whilec::regex {
namespace {

using StateSet = std::vector<std::size_t>; // sorted

// Any number of automata side by side, with transitions that read one character or none.
class Nfa {
public:
  Nfa(const Pool& pool, const CharSet& letters) : pool_(pool), letters_(letters) {}

  // Gives its start. Its accepting states lead on to `end`.
  std::size_t add(const StateMachine& machine, std::size_t end) {
    const std::size_t start = newState();
    const std::size_t base = states_.size();
    states_.resize(base + machine.size());
    for (std::size_t i = 0; i < machine.size(); ++i) {
      if (machine[i].entry != nullptr) connect(start, machine[i].entry, base + i);
      else if (i == 0) states_[start].empty.push_back(base);
      if (machine[i].accepting) states_[base + i].empty.push_back(end);
      for (const auto& [on, to, label] : machine[i].transitions) {
        if (label != nullptr) connect(base + i, label, base + to);
        else states_[base + i].moves.push_back({on, base + to});
      }
    }
    return start;
  }

  std::size_t newState() {
    states_.emplace_back();
    return states_.size() - 1;
  }

  // With all the states that empty transitions lead to.
  [[nodiscard]] StateSet closure(StateSet waiting) const {
    std::set<std::size_t> reached;
    while (!waiting.empty()) {
      const std::size_t state = waiting.back();
      waiting.pop_back();
      if (reached.insert(state).second)
        waiting.insert(waiting.end(), states_[state].empty.begin(), states_[state].empty.end());
    }
    return {reached.begin(), reached.end()};
  }

  [[nodiscard]] StateSet step(const StateSet& from, char32_t c) const {
    StateSet next;
    for (const std::size_t state : from)
      for (const Transition& move : states_[state].moves)
        if (move.on.contains(c)) next.push_back(move.to);
    return closure(std::move(next));
  }

  // One letter from each class of letters that the transitions can tell apart.
  [[nodiscard]] std::vector<char32_t> examples() const {
    Pool scratch = pool_.scratch();
    std::set<Regex> sets = {scratch.chars(letters_)};
    for (const NfaState& state : states_)
      for (const Transition& move : state.moves) sets.insert(scratch.chars(move.on));
    std::vector<char32_t> all = Alphabet(scratch.alts({sets.begin(), sets.end()})).examples();
    std::erase_if(all, [&](char32_t c) { return !letters_.contains(c); });
    return all;
  }

private:
  struct NfaState {
    std::vector<Transition> moves;
    std::vector<std::size_t> empty;
  };

  // A transition that reads a whole regex goes through that regex's own automaton.
  void connect(std::size_t from, Regex label, std::size_t to) {
    if (label->kind == Kind::Zero) return;
    const std::size_t way = label->kind == Kind::One ? to : add(dfa(pool_, label, letters_), to);
    states_[from].empty.push_back(way);
  }

  const Pool& pool_;
  const CharSet& letters_;
  std::vector<NfaState> states_;
};

} // namespace

std::optional<Difference> difference(const Pool& pool, const StateMachine& first,
                                     const StateMachine& second, const CharSet& letters) {
  Nfa both(pool, letters);
  const std::size_t firstEnd = both.newState();
  const std::size_t secondEnd = both.newState();
  const StateSet start = both.closure({both.add(first, firstEnd), both.add(second, secondEnd)});
  const std::vector<char32_t> examples = both.examples();

  struct Visit {
    const StateSet* states;
    std::size_t previous; // the visit that this one was reached from, and by which character
    char32_t character;
  };
  std::set<StateSet> seen = {start};
  std::vector<Visit> visits = {{&start, 0, 0}};
  std::size_t entries = 0;
  for (std::size_t i = 0; i < visits.size(); ++i) {
    const StateSet& states = *visits[i].states;
    const bool firstAccepts = std::ranges::binary_search(states, firstEnd);
    if (firstAccepts != std::ranges::binary_search(states, secondEnd)) {
      std::u32string text;
      for (; i != 0; i = visits[i].previous) text += visits[i].character;
      std::ranges::reverse(text);
      return Difference{text, firstAccepts};
    }
    for (const char32_t c : examples) {
      const auto [next, isNew] = seen.insert(both.step(states, c));
      if (isNew) visits.push_back({&*next, i, c});
      entries += 1 + next->size();
      if (visits.size() > pool.budget().wholeStates || entries > pool.budget().wholeEntries)
        throw LimitError(fmt::format("the comparison passes its budget of {} states and {} entries",
                                     pool.budget().wholeStates, pool.budget().wholeEntries));
    }
  }
  return std::nullopt;
}

} // namespace whilec::regex
