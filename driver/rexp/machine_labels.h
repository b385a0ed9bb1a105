// What an automaton's states and arrows are called, in its text and in its pictures.
#pragma once

#include "driver/rexp/context.h"
#include "lexer/regex/automata/dfa.h"

namespace whilec::driver {

// Is it the state of a derivative that is 0?
bool isDeadState(const regex::Pool& pool, const regex::NamedState& state);

// The label of the arrow that leads into a state from outside, if one does. It is usually empty.
std::optional<std::string> entryLabel(const regex::Pool& pool, const regex::NamedState& state,
                                      bool isFirst);

// For a transition in the text that machine_file.h reads.
std::string labelOf(const regex::Pool& pool, const regex::Transition& transition);
// For an edge in a picture.
std::string edgeLabel(const regex::Pool& pool, const regex::Transition& transition);

} // namespace whilec::driver
