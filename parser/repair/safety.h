// Which fixes are safe, so that an editor may make them without asking. A fix is a guess unless it
// is on this list, and then only if it has no rival (see contest.h):
//
//   1. Another spelling of the same word or operator: `<>` for `!=`, `whlie`, “quotes”.
//      These are in typing.cpp, in the rows of habit_table.cpp that have `<=>`, and in
//      small_edits.cpp.
//   2. A keyword or a separator that the grammar forces to be there, or not to be, such as the
//      `then` that `if x > 0 write x` lacks. That is decided here.
//   3. Braces that the layout shows. These are in indented_bodies.h and blocks.h.
//
// None of them chooses an operand, an operator or a kind of statement. `write` and `else` are not
// on the list, since the grammar would take `read` or `;` as well.
//
// A repair sees only the words near it, so the result of them all is checked afterwards.
#pragma once

#include "parser/repair/draft.h"

namespace whilec::repair {

// For a small edit: safe if all that it puts in, takes out or moves is such a keyword or separator.
Fix safetyOf(const Draft& draft, const std::vector<Splice>& splices);

// Makes every fix a guess, unless the program parses with them all, and agrees with its layout.
// Untidy lines do that only to the fixes for braces, since the layout is all that those go by.
void checkSafety(const Source& source, std::vector<Diagnostic>& errors);

} // namespace whilec::repair
