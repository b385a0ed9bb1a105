#include "parser/analysis/analyse.h"

#include "parser/analysis/loop_slips.h"
#include "parser/analysis/typos.h"

namespace whilec::analysis {

void analyse(const Checked& program, Ranges& ranges, Diagnostics& diagnostics) {
  if (diagnostics.hasErrors()) return; // around an error, what the program does is a guess
  PendingWarnings warnings;
  findTypos(program, warnings);
  findLoopSlips(program, warnings);
  findRanges(program, ranges, warnings);
  std::move(warnings).report(diagnostics);
}

} // namespace whilec::analysis
