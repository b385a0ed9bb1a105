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

// Is it the state of a derivative that is 0?
bool isDeadState(const regex::Pool& pool, const regex::NamedState& state);

// The label of the arrow that leads into a state from outside, if one does. It is usually empty.
std::optional<std::string> entryLabel(const regex::Pool& pool, const regex::NamedState& state,
                                      bool isFirst);

// For a transition in that text.
std::string labelOf(const regex::Pool& pool, const regex::Transition& transition);
// For an edge in a picture, where there is room for only so many bytes.
std::string edgeLabel(const regex::Pool& pool, const regex::Transition& transition,
                      std::size_t bytes);

} // namespace whilec::driver
