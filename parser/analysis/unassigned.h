// The warning for a variable that may be read before it is assigned.
//
// Where paths meet, the ranges forget which of them assigned a variable, so a read only comes under
// suspicion: after `for i := 1 upto 3 do last := i`, one path seems to skip the loop. The program
// is therefore walked again for each suspect, following only the runs that have not yet assigned
// it. In those runs i is 1, so none of them leaves the loop, and `last` is cleared.
#pragma once

#include "parser/analysis/pending_warnings.h"
#include "parser/analysis/ranges.h"

namespace whilec::analysis {

void findUnassigned(const Checked& program, const std::vector<Finding>& findings,
                    PendingWarnings& warnings);

} // namespace whilec::analysis
