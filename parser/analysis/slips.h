// Warnings that need no ranges: each is a shape in the tree or in the layout that is hardly ever
// what was meant.
#pragma once

#include "parser/analysis/ranges.h"

namespace whilec::analysis {

// A variable that is never read, misleading indentation, and `x // 2`.
void warnAboutTypos(const Checked& program, Diagnostics& diagnostics);

// A loop that nothing can end, and one that runs past the end of an array.
void warnAboutLoops(const Checked& program, Diagnostics& diagnostics);

} // namespace whilec::analysis
