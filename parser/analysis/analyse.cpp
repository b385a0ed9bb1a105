#include "parser/analysis/analyse.h"

#include "parser/analysis/loop_slips.h"
#include "parser/analysis/typos.h"
#include "parser/lowering/sharing.h"

namespace whilec::analysis {

void analyse(const Checked& program, Ranges& ranges, Diagnostics& diagnostics) {
  if (!ranges.isEmpty()) requireNothingShared(program.source, program.ast, program.lowered);
  PendingWarnings warnings;
  findTypos(program, warnings);
  RangeFindings found = findRanges(program, ranges);
  findLoopSlips(program, found.loops, warnings);
  for (Diagnostic& warning : found.warnings) warnings.add(std::move(warning));
  for (const Range body : found.deadBodies) warnings.neverRuns(body);
  std::move(warnings).report(diagnostics);
}

} // namespace whilec::analysis
