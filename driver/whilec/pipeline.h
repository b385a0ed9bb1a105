// The stages of the compiler, run in order as far as the command line asks.
#pragma once

#include "driver/whilec/command_line.h"

namespace whilec::driver {

// False if the source has errors, which it has then reported. Any other failure is an exception.
bool compile(const CommandLine& line, const Reporter& reporter);

} // namespace whilec::driver
