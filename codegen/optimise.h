// The optimiser: the passes of codegen/tuning/, and then LLVM's own.
#pragma once

#include <llvm/IR/Module.h>
#include <llvm/IR/PassInstrumentation.h>
#include <llvm/Target/TargetMachine.h>

namespace whilec::codegen {

// The callbacks are told of each pass.
void optimise(llvm::Module& module, llvm::TargetMachine& machine, unsigned level,
              llvm::PassInstrumentationCallbacks& callbacks);

// For a pipeline in the syntax of LLVM's `opt`, which may name our passes too. The second throws a
// CodegenError if it is wrong.
void runPipeline(std::string_view pipeline, llvm::Module& module, llvm::TargetMachine& machine,
                 llvm::PassInstrumentationCallbacks& callbacks);
void checkPipeline(std::string_view pipeline, llvm::TargetMachine& machine);

} // namespace whilec::codegen
