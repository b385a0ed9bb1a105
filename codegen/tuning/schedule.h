// Which passes run at each level: ours first, and then as many of LLVM's as each function is worth.
#pragma once

#include <string>

#include <llvm/Passes/PassBuilder.h>

namespace whilec::codegen {

// The callbacks are told of each pass.
void tuneAndOptimise(llvm::Module& module, llvm::TargetMachine& machine, unsigned level,
                     llvm::PassInstrumentationCallbacks& callbacks);

// The first part of that, from passes.h, as a list.
std::string tuningPasses(unsigned level);

// Lets a list name our passes as it names LLVM's.
void nameOwnPasses(llvm::PassBuilder& builder);

} // namespace whilec::codegen
