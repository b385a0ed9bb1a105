// Mistakes within a word, which are wrong wherever they stand. A pasted “string” becomes a string
// and a − becomes a minus, so that the parser goes on as if the program had been typed right.
// `x := 007 − 1` gives the words of `x := 7 - 1`, and two errors. `=` is not mended here, since
// what it means depends on where it stands.
#pragma once

#include "parser/repair/draft.h"

namespace whilec::repair {

// Fills the draft. False if some of the text was never read, as after an unclosed comment.
bool readWords(Draft& draft);

} // namespace whilec::repair
