// The passes that run once the names and types are known to be right.
#pragma once

#include "parser/analysis/ranges.h"

namespace whilec::analysis {

// Gives every warning, and fills `ranges` in unless that is empty.
void analyse(const Checked& program, Ranges& ranges, Diagnostics& diagnostics);

} // namespace whilec::analysis
