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
PassFunction copyVariables, copySmallLoops, mergeSteps, solveLoops, hoistLoopChecks, vectoriseLoops,
    hoistArmChecks;

struct EarlyPass {
  std::string_view name;
  unsigned level = 1;          // the lowest -O at which it runs
  PassFunction* run = nullptr; // null for one of LLVM's
  std::string_view note = {};  // each of ours needs one, which the page shows
};

// In the order in which they run. Those of LLVM's prepare for ours, which want the variables in
// registers, and each check and load once. The first simplifycfg makes the right side of `&&` jump
// straight to its `if`'s arm, so that early-cse sees what the two share. merge-steps comes after
// the passes for loops, so that those find each check as the translation made it.
inline constexpr auto earlyPasses = std::to_array<EarlyPass>({
    {"copy-variables", 1, copyVariables,
     "Gives a piece of a large program local copies of its variables."},
    {"sroa"},
    {"small-loops", 2, copySmallLoops,
     "With --int=big, gives a loop a copy for as long as its numbers are small."},
    {"simplifycfg", 2},
    {"early-cse<memssa>"},
    {"simplifycfg"},
    {"adce", 2},
    {"loop-simplify", 2},
    {"solve-loops", 2, solveLoops,
     "Works out at once what a loop comes to, if it only counts and adds."},
    {"hoist-loop-checks", 2, hoistLoopChecks,
     "Replaces a loop's checks of indexes and overflow by one test before it."},
    {"vectorise-loops", 2, vectoriseLoops,
     "Makes many iterations of a loop over arrays at once, with vector instructions."},
    {"simplifycfg", 2},
    {"merge-steps", 1, mergeSteps, "Checks a run of additions for overflow once."},
    {"simplifycfg"},
    {"adce"},
    {"hoist-arm-checks", 2, hoistArmChecks,
     "Moves a check out of a short if, which then needs no branch."},
});

} // namespace whilec::codegen
