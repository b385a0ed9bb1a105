// The passes that run before LLVM's own. None changes what a program does: every error is still
// reported at the same place, after the same output. Each says whether it changed the function.
#pragma once

#include <llvm/IR/PassManager.h>

namespace whilec::codegen {

// LLVM's own mark on a loop, which keeps both its vectoriser and ours away.
inline constexpr const char* notToVectorise = "llvm.loop.isvectorized";

// In a program that has been cut, gives each piece its own copies of the variables that it uses
// most, which can live in registers.
bool copyVariables(llvm::Function& function, llvm::FunctionAnalysisManager& analyses);

// Tests a run of steps such as `x += 1; x += 1` or `3 * n + 1` once.
bool mergeSteps(llvm::Function& function, llvm::FunctionAnalysisManager& analyses);

// Works out at once what a loop comes to, if it only counts and adds.
bool solveLoops(llvm::Function& function, llvm::FunctionAnalysisManager& analyses);

// Tests a loop's indexes once, before it starts.
bool hoistLoopChecks(llvm::Function& function, llvm::FunctionAnalysisManager& analyses);

// Makes many passes of a loop over arrays at once, with vector instructions.
bool vectoriseLoops(llvm::Function& function, llvm::FunctionAnalysisManager& analyses);

// Moves the check out of a short arm of an `if`, which can then do without a branch.
bool hoistArmChecks(llvm::Function& function, llvm::FunctionAnalysisManager& analyses);

} // namespace whilec::codegen
