// A line on what each of the optimiser's passes does. Ours carry their own.
#pragma once

#include <algorithm>
#include <array>
#include <string>
#include <string_view>

#include "codegen/outputs/listing.h"
#include "codegen/tuning/passes.h"

namespace whilec::driver {

struct PassNote {
  std::string_view name;
  std::string_view note;
};

// It only puts the IR in the shape that a later pass wants, or marks it. Its changes are folded
// away, unless it was asked for by name.
inline bool isHousekeeping(std::string_view name, const codegen::Options& options) {
  constexpr auto names = std::to_array<std::string_view>(
      {"lcssa", "loop-simplify", "infer-alignment", "tailcallelim", "globalopt"});
  return std::ranges::count(names, name) > 0 &&
         options.passes.value_or("").find(name) == std::string::npos;
}

// Without their functions, which WebAssembly does not have.
inline constexpr auto ownNotes = [] {
  std::array<PassNote, codegen::earlyPasses.size()> own = {};
  std::ranges::transform(codegen::earlyPasses, own.begin(), [](const codegen::EarlyPass& pass) {
    return PassNote{pass.name, pass.note};
  });
  return own;
}();
static_assert(std::ranges::equal(ownNotes, codegen::earlyPasses, {}, &PassNote::note,
                                 &codegen::EarlyPass::note));

inline std::vector<std::string_view> ownPassNames() {
  std::vector<std::string_view> names;
  for (const PassNote& pass : ownNotes)
    if (!pass.note.empty()) names.push_back(pass.name);
  return names;
}

inline std::string noteOnPass(std::string_view name) {
  static constexpr auto notes = std::to_array<PassNote>({
      {codegen::rangesStep,
       "Ours, and no pass: the translation uses the range analysis. A value that is known becomes "
       "a constant, and a check that cannot fail is left out."},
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
  for (const PassNote& pass : ownNotes)
    if (!pass.note.empty() && pass.name == name) return "Ours. " + std::string(pass.note);
  for (const PassNote& pass : notes)
    if (pass.name == name) return std::string(pass.note);
  return "One of LLVM's passes.";
}

} // namespace whilec::driver
