// The optimiser: the passes of codegen/tuning/, and then LLVM's own.
#pragma once

#include <llvm/IR/Module.h>
#include <llvm/IR/PassInstrumentation.h>
#include <llvm/Target/TargetMachine.h>

namespace whilec::codegen {

// The function that a pass is working on, given what a callback is told, or null for a whole
// module.
const llvm::Function* functionOf(const llvm::Any& unit);

// The callbacks are told of each pass.
void optimise(llvm::Module& module, llvm::TargetMachine& machine, unsigned level,
              llvm::PassInstrumentationCallbacks& callbacks);

} // namespace whilec::codegen
