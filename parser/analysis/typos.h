// Slips of the fingers that leave a valid program: a variable that is never read, a statement or an
// `else` that is indented as if it belonged elsewhere, and `x // 2`.
#pragma once

#include "parser/analysis/checked.h"
#include "parser/analysis/pending_warnings.h"

namespace whilec::analysis {

void findTypos(const Checked& program, PendingWarnings& warnings);

} // namespace whilec::analysis
