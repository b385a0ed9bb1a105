// An automaton as text, as `rexp dfa` writes it:
//
//   start Q0
//   accept Q1 Q2
//   Q0 [a-z] Q1
#pragma once

#include "driver/rexp/commands.h"
#include "lexer/regex/dfa.h"

namespace whilec::driver {

regex::StateMachine readMachine(Context& context, const Source& source);

} // namespace whilec::driver
