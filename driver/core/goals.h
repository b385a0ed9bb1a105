// A goal is one thing that whilec can be asked to do, such as `--emit=ast` or `--run`.
#pragma once

#include "driver/core/output.h"
#include "driver/core/pipeline.h"

namespace whilec::driver {

// One source on its way to a goal.
struct Job {
  // Shows the diagnostics to a person.
  void report() const { reporter.report(program.source, program.firstDiagnostics()); }
  void write(const Writer& content);

  Pipeline program;
  const Reporter& reporter;
  const Files& files;
  Output output;
  std::string outputPath;
  std::string bytes = {}; // the source as it was saved, for the formatter alone
  bool failedAtRunTime = false;
};

struct Goal {
  std::string_view name; // what follows `--emit=`, or `--` if the goal writes no file
  Stage last;
  Output output;
  void (*finish)(Job&);
  std::vector<Format> formats = {}; // besides text
  // Usually the diagnostics are reported first, and an error means that the goal is not reached.
  bool handlesErrors = false;
  std::string_view help = {}; // for a goal with a flag of its own
};

// Those that need no LLVM.
std::vector<Goal> coreGoals();

} // namespace whilec::driver
