#include "parser/analysis/analyse.h"

#include "parser/analysis/loop_slips.h"
#include "parser/analysis/suggestions.h"
#include "parser/analysis/typos.h"
#include "parser/analysis/unassigned.h"
#include "parser/lowering/lower.h"
#include "parser/lowering/sharing.h"

namespace whilec::analysis {
namespace {

void warn(const Checked& program, const RangeFindings& found, Diagnostics& diagnostics) {
  PendingWarnings warnings;
  findTypos(program, warnings);
  findLoopSlips(program, found.loops, warnings);
  for (const Finding& finding : found.all) {
    if (finding.kind == Finding::Kind::DeadBody) warnings.neverRuns(finding.place);
    else if (finding.kind != Finding::Kind::Unassigned) warnings.add(describe(program, finding));
  }
  findUnassigned(program, found.all, warnings);
  std::move(warnings).report(diagnostics);
}

} // namespace

Meaning checkLowerAndAnalyse(const Source& source, const Ast& ast, IntMode mode, KeepRanges keep,
                             Diagnostics& diagnostics) {
  Meaning meaning;
  meaning.kinds = checkNamesAndTypes(source, ast, mode, diagnostics, Suggestions(source, ast));
  if (diagnostics.hasErrors()) return meaning; // around an error, what the program does is a guess

  meaning.lowered = lowered::lower(ast);
  const Checked program = meaning.of(source, ast, mode);
  if (keep == KeepRanges::Yes) {
    requireNothingShared(source, program.ast, program.lowered);
    meaning.ranges = Ranges(program.ast);
  }
  warn(program, findRanges(program, meaning.ranges), diagnostics);
  return meaning;
}

} // namespace whilec::analysis
