// Automata whose transitions read one character or none, and which may be in several states at
// once. The subset construction takes each such set of states as one state of a deterministic
// automaton.
#pragma once

#include "lexer/regex/automata/dfa.h"

namespace whilec::regex {

using StateSet = std::vector<std::size_t>; // sorted

// Holds any number of automata side by side.
class Nfa {
public:
  Nfa(const Pool& pool, const CharSet& letters) : pool_(pool), letters_(letters) {}

  std::size_t newState();
  // Gives a new state from which the machine starts. The machine's own states have the numbers
  // after that one, and those that accept lead on to `end`.
  std::size_t add(const StateMachine& machine, std::size_t end);

  // With all the states that empty transitions lead to: the ε-closure.
  [[nodiscard]] StateSet closure(StateSet waiting) const;
  // The step on each of these characters, which are in ascending order. It reads each transition
  // once, and not once for every character.
  [[nodiscard]] std::vector<StateSet> steps(const StateSet& from,
                                            const std::vector<char32_t>& characters) const;
  // The letters, in the fewest sets such that no transition can tell two of a set apart.
  [[nodiscard]] std::vector<CharSet> classes() const;
  [[nodiscard]] bool readsCharacters(std::size_t state) const {
    return !states_[state].moves.empty();
  }
  // Throws a LimitError if so many sets, with so many members in all, pass the pool's budget.
  void requireRoomFor(std::size_t sets, std::size_t entries) const;

private:
  struct NfaState {
    std::vector<Transition> moves;
    std::vector<std::size_t> empty;
  };

  void connect(std::size_t from, Regex label, std::size_t to);

  const Pool& pool_;
  const CharSet& letters_;
  std::vector<NfaState> states_;
};

} // namespace whilec::regex
