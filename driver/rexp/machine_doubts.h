// Warnings about an automaton that can be read, but is hardly what its author meant.
#pragma once

#include "driver/rexp/context.h"
#include "driver/rexp/machine_text.h"

namespace whilec::driver {

// `transitions` has the three words of each line such as `Q0 a Q1`. Equations have none.
void doubtMachine(const Context& context, const MachineText& text,
                  const std::vector<Words>& transitions);

} // namespace whilec::driver
