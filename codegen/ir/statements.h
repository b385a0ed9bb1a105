// From the lowered program to LLVM IR, in one walk. Start with statements.cpp and expressions.cpp.
//
// This folder is the whole translation, and makes one function, `main`. It leaves out the checks
// that the program's ranges have proved; without ranges, as at -O0, it has them all.
#pragma once

#include <llvm/IR/Module.h>

#include "codegen/ir/program.h"

namespace whilec::codegen {

void translate(const Program& program, const Options& options, llvm::Module& module);

} // namespace whilec::codegen
