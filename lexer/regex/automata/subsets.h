// The subset construction, which makes an automaton deterministic.
#pragma once

#include <functional>

#include "lexer/regex/automata/dfa.h"

namespace whilec::regex {

// Each state of the result is described by the machine's states that it stands for, as `{S, T}`. It
// has a transition on every letter. Throws a LimitError if it passes the pool's budget.
StateMachine determinised(const Pool& pool, const StateMachine& machine, const CharSet& letters);

// Follows one string through the machine, and says whether it is accepted. `onSet` gets the set of
// states at the start, and after each letter.
bool accepts(const Pool& pool, const StateMachine& machine, const CharSet& letters,
             std::u32string_view subject, const std::function<void(const std::string&)>& onSet);

} // namespace whilec::regex
