// An automaton as text: as `rexp dfa` writes it, or as the equations on the slides.
//
//   start Q0          Q0 = 1 + Q0 b + Q1 b
//   accept Q1         Q1 = Q0 a + Q1 a
//   Q0 [a-z] Q1       accept Q1
#pragma once

#include "driver/rexp/context.h"
#include "lexer/regex/automata/dfa.h"

namespace whilec::driver {

regex::StateMachine readMachine(Context& context, const Source& source);

// On the slides, equations come without their accepting states, and the last state is the one. If
// that is so here, makes it accept and gives true.
bool acceptLastByDefault(regex::StateMachine& machine);

// Both of those, with a warning if the default is used.
regex::StateMachine readAcceptor(Context& context, const Source& source);

} // namespace whilec::driver
