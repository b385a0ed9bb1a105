// A line on what each of the optimiser's passes does. Ours carry their own.
#pragma once

#include <array>
#include <string>
#include <string_view>

#include "codegen/tuning/passes.h"

namespace whilec::driver {

inline std::string noteOnPass(std::string_view name) {
  struct PassNote {
    std::string_view name;
    std::string_view note;
  };
  static constexpr auto notes = std::to_array<PassNote>({
      {"adce", "Removes whatever nothing useful depends on."},
      {"aggressive-instcombine", "Rewrites longer patterns of instructions as simpler ones."},
      {"bdce", "Removes work on bits that are never used."},
      {"callsite-splitting", "Gives each path its own copy of a call."},
      {"constraint-elimination", "Removes comparisons that earlier ones already decide."},
      {"constmerge", "Merges equal constants."},
      {"correlated-propagation", "Uses what a branch has shown about a value."},
      {"div-rem-pairs", "Puts a division beside its remainder, so that one instruction does both."},
      {"dse", "Removes stores that nothing reads."},
      {"early-cse", "Reuses a value that has been computed already."},
      {"globaldce", "Removes functions and constants that nothing uses."},
      {"globalopt", "Simplifies or removes global variables and strings."},
      {"gvn", "Finds values that must be equal, even across branches, and keeps one."},
      {"indvars", "Simplifies a loop's counters, and works out their final values."},
      {"infer-alignment", "Works out how addresses are aligned."},
      {"inline", "Puts a function's body in place of a call."},
      {"instcombine", "Rewrites small patterns of instructions as simpler ones."},
      {"instsimplify", "Removes instructions whose result is known already."},
      {"ipsccp", "Spreads constants through the whole program."},
      {"jump-threading", "Skips a test on a path where its answer is known."},
      {"lcssa", "Marks each value that leaves a loop with a phi, for the loop passes."},
      {"licm", "Moves what does not change out of a loop."},
      {"loop-deletion", "Removes a loop that has no effect."},
      {"loop-idiom", "Replaces a loop that fills or copies memory by one call."},
      {"loop-instsimplify", "Removes a loop's instructions whose result is known."},
      {"loop-load-elim", "Carries a stored value to the loop's next pass, in place of loading it."},
      {"loop-rotate", "Moves a loop's test to its end, which saves a jump each time round."},
      {"loop-simplify", "Gives each loop one entry and one way back, for the loop passes."},
      {"loop-simplifycfg", "Merges blocks inside a loop."},
      {"loop-sink", "Moves work back to the seldom-run block that needs it."},
      {"loop-unroll", "Repeats a loop's body, so that it is tested less often."},
      {"loop-unroll-full", "Writes a short loop out in full, or peels off its first pass."},
      {"loop-vectorize", "Does several passes of a loop at once, with vector instructions."},
      {"memcpyopt", "Merges neighbouring stores and copies."},
      {"mem2reg", "Moves variables from memory into registers."},
      {"mldst-motion", "Merges the loads and stores that both arms of an if have."},
      {"reassociate", "Reorders sums and products, to bring constants together."},
      {"sccp", "Spreads constants, and drops the branches that they decide."},
      {"simple-loop-unswitch", "Moves a test that cannot change out of a loop."},
      {"simplifycfg", "Merges blocks, and removes needless branches."},
      {"slp-vectorizer", "Does similar neighbouring operations with one vector instruction."},
      {"sroa", "Moves variables from memory into registers, with a phi where paths meet."},
      {"tailcallelim", "Marks the calls that need nothing of this function's stack."},
      {"vector-combine", "Simplifies vector instructions."},
  });
  for (const codegen::EarlyPass& pass : codegen::earlyPasses)
    if (pass.run != nullptr && pass.name == name) return "Ours. " + std::string(pass.note);
  for (const PassNote& pass : notes)
    if (pass.name == name) return std::string(pass.note);
  return "One of LLVM's passes.";
}

} // namespace whilec::driver
