// Slips of the fingers that leave a valid program: a variable that is never read, `x // 2`, and
// numbers that are written with nothing between them.
#pragma once

#include "parser/analysis/checked.h"
#include "parser/analysis/pending_warnings.h"

namespace whilec::analysis {

void findTypos(const Checked& program, PendingWarnings& warnings);

} // namespace whilec::analysis
