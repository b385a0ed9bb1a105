// Puts the run-time support, which the build has compiled from runtime.c and big.c, into a module.
#pragma once

#include <llvm/IR/Module.h>

#include "parser/check.h"

namespace whilec::codegen {

// Adds the definitions that the module uses, so that it stands alone.
void linkRuntime(llvm::Module& module, IntMode mode);

// DWARF has no way to describe a number of any size, so a script prints them for gdb.
void addGdbScript(llvm::Module& module);

} // namespace whilec::codegen
