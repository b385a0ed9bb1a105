// The passes that run before LLVM's own. None changes what a program does: every error is still
// reported at the same place, after the same output. The top of each one's file says why.
#pragma once

#include <array>
#include <string_view>

#include <llvm/IR/PassManager.h>

namespace whilec::codegen {

// LLVM's own mark on a loop, which keeps both its vectoriser and ours away.
inline constexpr const char* notToVectorise = "llvm.loop.isvectorized";

// Says whether it has changed the function.
using PassFunction = bool(llvm::Function& function, llvm::FunctionAnalysisManager& analyses);
PassFunction copyVariables, mergeSteps, solveLoops, hoistLoopChecks, vectoriseLoops, hoistArmChecks;

struct OwnPass {
  std::string_view name;
  PassFunction* run;
  std::string_view note; // the page shows it
};

inline constexpr auto ownPasses = std::to_array<OwnPass>({
    {"copy-variables", copyVariables,
     "Gives a piece of a large program local copies of its variables."},
    {"merge-steps", mergeSteps, "Checks a run of additions for overflow once."},
    {"solve-loops", solveLoops,
     "Works out at once what a loop comes to, if it only counts and adds."},
    {"hoist-loop-checks", hoistLoopChecks, "Replaces a loop's index checks by one test before it."},
    {"vectorise-loops", vectoriseLoops,
     "Makes many iterations of a loop over arrays at once, with vector instructions."},
    {"hoist-arm-checks", hoistArmChecks,
     "Moves a check out of a short if, which then needs no branch."},
});

} // namespace whilec::codegen
