// What happens when the grammar fails. The aim is one error for one mistake. The words of the
// program become a draft, which is edited until it parses. Take this program:
//
//     while n ≥ 1
//         write n
//         n--
//
//   typing.h           mends single words: `≥` becomes `>=`
//   blocks.h           mends `begin … end`, and finds lost braces by the indentation
//   indented_bodies.h  gives the two lines their `do {`, `;` and `}`
//
// Then the parser runs, and stops at `--`. For each such error:
//
//   habits.h           proposes what was meant by a habit from another language: `n -= 1`
//   small_edits.h      proposes inserting, deleting, replacing or swapping a word nearby
//   contest.h          runs the parser on each proposal, and picks the best
//   safety.h           says whether that is safe, or a guess
//   explain.h          puts a small edit into words
//
// Trying small edits with the parser itself is Burke and Fisher's method.
#pragma once

#include "parser/grammar.h"

namespace whilec::repair {

// Reports the errors, and gives the parse of the mended draft.
Parse recover(const Source& source, Diagnostics& diagnostics);

} // namespace whilec::repair
