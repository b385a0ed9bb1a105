// Two slips in loops: one that never ends, and a counter that runs past the end of an array, as in
// `new(a[n]); for i := 0 upto n do a[i] := 0`. The ranges cannot see the second, since they do not
// know that the bound and the size are the same n.
#pragma once

#include "parser/analysis/pending_warnings.h"
#include "parser/analysis/ranges.h"

namespace whilec::analysis {

void findLoopSlips(const Checked& program, const LoopFates& fates, PendingWarnings& warnings);

} // namespace whilec::analysis
