#include "parser/analysis/unassigned.h"

namespace whilec::analysis {
namespace {

// Where a run that has not assigned the name may read it.
std::optional<Finding> firstRead(const Checked& program, NameId name, std::int64_t& bytesLeft) {
  std::optional<Finding> read;
  bytesLeft -= std::ssize(program.kinds) + std::ssize(program.lowered.forms) / 64; // to set it up
  followUntilAssigned(program, name, [&](lowered::Node node, const std::vector<Finding>& found) {
    const Range text = program.ast[program.lowered.sourceOf(node)].range;
    bytesLeft -= text.end - text.begin;
    for (const Finding& finding : found)
      if (!read && finding.kind == Finding::Kind::Unassigned && finding.name == name)
        read = finding;
    return !read;
  });
  return read;
}

} // namespace

void findUnassigned(const Checked& program, const std::vector<Finding>& findings,
                    PendingWarnings& warnings) {
  // Each suspect costs a walk, which would be quadratic in a long program. So the walks have a
  // budget, and once that is spent, a suspect gets its warning unconfirmed.
  std::int64_t bytesLeft = 2'000'000 + 2 * std::int64_t{program.source.size()};
  std::vector<bool> wasSuspected(program.kinds.size());
  for (const Finding& suspect : findings) {
    if (suspect.kind != Finding::Kind::Unassigned || wasSuspected[indexOf(suspect.name)]) continue;
    wasSuspected[indexOf(suspect.name)] = true;
    if (const std::optional<Finding> read =
            bytesLeft > 0 ? firstRead(program, suspect.name, bytesLeft) : suspect)
      warnings.add(describe(program, *read));
  }
}

} // namespace whilec::analysis
