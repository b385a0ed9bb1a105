// A finite automaton written out in full, as plain data.
#pragma once

#include <string>
#include <vector>

#include "lexer/regex/regex.h"

namespace whilec::regex {

struct Transition {
  CharSet on;
  std::size_t to;
};

struct NamedState {
  std::string name;
  bool accepting = false;
  std::vector<Transition> transitions;
  std::string description; // for a state made by dfa(), its derivative
};

// The first state is the start.
using StateMachine = std::vector<NamedState>;

// Every derivative of r, the dead ones too, with a transition on every character. Throws a
// LimitError if there are more than the pool's budget allows.
StateMachine dfa(const Pool& pool, Regex r);

} // namespace whilec::regex
