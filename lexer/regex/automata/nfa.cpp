#include "lexer/regex/automata/nfa.h"

#include <algorithm>

#include <fmt/format.h>

#include "lexer/regex/automata/alphabet.h"

namespace whilec::regex {

std::size_t Nfa::newState() {
  states_.emplace_back();
  return states_.size() - 1;
}

std::size_t Nfa::add(const StateMachine& machine, std::size_t end) {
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

// A transition that reads a whole regex goes through that regex's own automaton.
void Nfa::connect(std::size_t from, Regex label, std::size_t to) {
  if (label->kind == Kind::Zero) return;
  if (label->kind == Kind::Chars) return states_[from].moves.push_back({*label->chars, to});
  const std::size_t way = label->kind == Kind::One ? to : add(dfa(pool_, label, letters_), to);
  states_[from].empty.push_back(way);
}

StateSet Nfa::closure(StateSet waiting) const {
  std::set<std::size_t> reached;
  while (!waiting.empty()) {
    const std::size_t state = waiting.back();
    waiting.pop_back();
    if (reached.insert(state).second)
      waiting.insert(waiting.end(), states_[state].empty.begin(), states_[state].empty.end());
  }
  return {reached.begin(), reached.end()};
}

std::vector<StateSet> Nfa::steps(const StateSet& from,
                                 const std::vector<char32_t>& characters) const {
  std::vector<StateSet> next(characters.size());
  std::size_t entries = 0;
  for (const std::size_t state : from)
    for (const Transition& move : states_[state].moves)
      for (const auto [first, last] : move.on.ranges())
        for (auto c = std::ranges::lower_bound(characters, first);
             c != characters.end() && *c <= last; ++c) {
          StateSet& targets = next[static_cast<std::size_t>(c - characters.begin())];
          if (!targets.empty() && targets.back() == move.to) continue;
          targets.push_back(move.to);
          requireRoomFor(0, ++entries);
        }
  entries = 0;
  for (StateSet& targets : next) {
    targets = closure(std::move(targets));
    requireRoomFor(0, entries += targets.size());
  }
  return next;
}

std::vector<CharSet> Nfa::classes() const {
  Pool scratch = pool_.scratch();
  std::set<Regex> sets = {scratch.chars(letters_)};
  for (const NfaState& state : states_)
    for (const Transition& move : state.moves) sets.insert(scratch.chars(move.on));
  const Alphabet alphabet(scratch.alts({sets.begin(), sets.end()}));
  std::vector<CharSet> all;
  for (std::uint32_t i = 0; i < alphabet.size(); ++i)
    if (letters_.contains(alphabet.examples()[i])) all.push_back(alphabet.members(i));
  return all;
}

void Nfa::requireRoomFor(std::size_t sets, std::size_t entries) const {
  const Budget& budget = pool_.budget();
  if (sets > budget.wholeStates || entries > budget.wholeEntries)
    throw LimitError(fmt::format("the subsets pass their budget of {} states and {} entries",
                                 budget.wholeStates, budget.wholeEntries));
}

} // namespace whilec::regex
