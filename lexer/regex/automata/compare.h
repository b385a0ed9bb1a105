// Do two automata accept the same strings?
#pragma once

#include "lexer/regex/automata/dfa.h"
#include "lexer/regex/automata/language.h"

namespace whilec::regex {

// A shortest string of these letters that only one accepts. The automata need not be deterministic
// or complete. Throws a LimitError if there are more sets of states than the pool's budget allows.
std::optional<Difference> difference(const Pool& pool, const StateMachine& first,
                                     const StateMachine& second, const CharSet& letters);

} // namespace whilec::regex
