// An automaton that is given as equations. A state stands for the strings that lead to it, so
// `Q1 = Q0 a + Q1 b` is the two transitions `Q0 a Q1` and `Q1 b Q1`.
#pragma once

#include "driver/rexp/context.h"
#include "driver/rexp/machine_text.h"

namespace whilec::driver {

void readEquations(Context& context, MachineText& text, const std::vector<Words>& lines);

} // namespace whilec::driver
