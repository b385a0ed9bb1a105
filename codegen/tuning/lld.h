// LLVM's linker, inside this process. That saves most of a small program's compile time.
#pragma once

#include "codegen/link.h"

namespace whilec::codegen {

// Was it built in, and are the C run-time files still where they were then?
bool canUseLld();
Command lldCommand(const LinkFiles& files);
void runLld(const Command& command);

} // namespace whilec::codegen
