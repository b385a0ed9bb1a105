// A finite automaton written out in full, as plain data.
#pragma once

#include <string>
#include <vector>

#include "lexer/regex/regex.h"

namespace whilec::regex {

struct Transition {
  CharSet on;
  std::size_t to;
  Regex label = nullptr; // if set, what it reads in place of `on`: 1 for an empty transition
};

struct NamedState {
  std::string name;
  bool accepting = false;
  std::vector<Transition> transitions;
  std::string description; // for a state made by dfa(), its derivative
  Regex entry = nullptr;   // if set, the strings that lead here from nowhere; else 1 for the start
};

// Joins it to the transition that leads to the same state, if there is one.
void addTransition(std::vector<Transition>& transitions, const CharSet& on, std::size_t to);

// The first state is the start.
using StateMachine = std::vector<NamedState>;

// Every derivative of r, the dead ones too, with a transition on every character. Throws a
// LimitError if there are more than the pool's budget allows.
StateMachine dfa(const Pool& pool, Regex r);
// The same, for the characters of an alphabet.
StateMachine dfa(const Pool& pool, Regex r, const CharSet& letters);

// The fewest states that accept the same strings. The machine must be deterministic and complete,
// as dfa() makes it.
StateMachine minimised(const StateMachine& machine);
// The same, but a state's description lists those of all the states that it stands for.
StateMachine minimisedWithMembers(const StateMachine& machine);

} // namespace whilec::regex
