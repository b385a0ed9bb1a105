// The optimiser: the passes of codegen/tuning/, and then LLVM's own.
#pragma once

#include <llvm/IR/Module.h>
#include <llvm/IR/PassInstrumentation.h>
#include <llvm/Target/TargetMachine.h>

namespace whilec::codegen {

// The callbacks are told of each pass.
void optimise(llvm::Module& module, llvm::TargetMachine& machine, unsigned level,
              llvm::PassInstrumentationCallbacks& callbacks);

} // namespace whilec::codegen
