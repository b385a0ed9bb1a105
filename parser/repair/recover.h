// What happens when the grammar fails. The aim is one
// error for one mistake. The words of the program become a draft, which is edited until it parses:
//
//   typing.h       mends single words, such as “quotes” and 007
//   blocks.h       mends `begin … end`, and finds lost braces by the indentation
//   habits.h       proposes what was meant by a habit from another language
//   small_edits.h  proposes inserting, deleting, replacing or swapping a word near the error
//   contest.h      runs the parser on each proposal, picks the best, and says how sure that is
//   explain.h      puts a small edit into words
//
// Trying small edits with the parser itself is Burke and Fisher's method.
#pragma once

#include "parser/grammar.h"

namespace whilec::repair {

// Reports the errors, and gives the parse of the mended draft.
Parse recover(const Source& source, Diagnostics& diagnostics);

} // namespace whilec::repair
