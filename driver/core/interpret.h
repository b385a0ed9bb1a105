// `whilec --interpret` and `--trace`: the bytecode machine, on standard input and output.
#pragma once

#include "driver/core/goals.h"

namespace whilec::driver {

void interpret(Job& job);
void trace(Job& job);

} // namespace whilec::driver
