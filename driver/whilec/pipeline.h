// The stages of the compiler, run in order as far as the command line asks.
#pragma once

#include "driver/whilec/command_line.h"

namespace whilec::driver {

// Gives the exit status. Errors in the source have been reported; other failures are exceptions.
int compile(const CommandLine& line, const Reporter& reporter);

} // namespace whilec::driver
