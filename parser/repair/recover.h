// What to do about a program that does not parse. The aim is one error for one mistake.
//
// The words of the program become a draft, which is edited until it parses:
//
//   typing.h       mends single words, such as “quotes” and 007
//   blocks.h       mends `begin … end`, and finds lost braces by the indentation
//   habits.h       proposes what was meant by a habit from another language
//   small_edits.h  proposes inserting, deleting, replacing or swapping a word near the error
//   trial.h        runs the parser on each proposal; the cheapest that gets furthest wins
//
// The last two are Burke and Fisher's method.
#pragma once

#include "lexer/diagnostic.h"
#include "parser/tree_builder.h"

namespace whilec::repair {

// Reports the errors, and gives the parse of the mended draft. No check can find fault with the
// names and expressions that a repair has touched.
Parse recover(const Source& source, Diagnostics& diagnostics);

} // namespace whilec::repair
