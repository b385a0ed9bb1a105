// A long program's tree takes ten times the room of its text, and filling that memory costs more
// than parsing. Those who want only the diagnostics can go through it a slice at a time. A slice is
// the tree of some outermost statements. It keeps the names of the slices before it.
#pragma once

#include <functional>

#include "lexer/lexer.h"
#include "parser/check.h"

namespace whilec {

// Each slice but the last has at least `nodes` nodes, and is made in the same Ast as the one
// before. False if there is a syntax error, or `take` has returned false.
bool parseInSlices(TokenReader tokens, std::size_t nodes, Diagnostics& diagnostics,
                   const std::function<bool(const Ast&, bool isLast)>& take);

// Gives the warnings of parse() and check(). It gives none and returns false if there may be an
// error, since those are repaired and explained on the whole tree, or if a warning needs that tree.
bool checkInSlices(const Source& source, IntMode mode, Diagnostics& diagnostics,
                   std::size_t nodes = 4000);

} // namespace whilec
