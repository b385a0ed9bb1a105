// The bit-coded lexer with its steps in a table. It gives the same bits as bitcoded.h.
//
// Bits grow with the text, but a derivative's shape is one of finitely many, and that is the state.
// Its "threads" are the leaves at the front of its alternatives, each with the bits on the way to
// it. In a step, every new thread continues one old thread by a few bits, which depend on the shape
// alone. So a forward pass only records the steps that it takes. At the end, bmkeps picks the
// winning thread, and a backward pass follows that to the start, which gives its bits.
#pragma once

#include <optional>
#include <string>

#include "lexer/regex/regex.h"

namespace whilec::regex {

// What decode() takes, if the text matches. Throws a LimitError if the table passes the budget for
// a whole automaton.
std::optional<std::string> matchingBits(const Pool& pool, Regex r, std::u32string_view text);

} // namespace whilec::regex
