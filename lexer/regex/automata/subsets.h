// The subset construction, which makes an automaton deterministic.
#pragma once

#include "lexer/regex/automata/dfa.h"

namespace whilec::regex {

// Each state of the result is described by the machine's states that it stands for, as `{S, T}`. It
// has a transition on every letter. Throws a LimitError if it passes the pool's budget.
StateMachine determinised(const Pool& pool, const StateMachine& machine, const CharSet& letters);

} // namespace whilec::regex
