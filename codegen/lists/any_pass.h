// Runs an element of --passes that may name any of LLVM's passes on IR, or ours.
#pragma once

#include <llvm/IR/PassInstrumentation.h>
#include <llvm/Target/TargetMachine.h>

#include "codegen/lists/pass_list.h"

namespace whilec::codegen {

// Throws a CodegenError if it is wrong.
void checkAnyPass(const PassElement& element, llvm::TargetMachine& machine);

void runAnyPass(const PassElement& element, llvm::Module& module, llvm::TargetMachine& machine,
                llvm::PassInstrumentationCallbacks& callbacks);

} // namespace whilec::codegen
