// Reads the command line, runs the stages as far as the goal needs, and lets the goal finish.
#include "driver/core/whilec.h"

#include <fmt/format.h>

#include "driver/core/command_line.h"
#include "driver/core/dumps/dump_diagnostics.h"

namespace whilec::driver {
namespace {

enum Status : std::uint8_t { Success, BadSource, BadCommandLine, RunTimeError };

Status reach(const Goal& goal, Job& job) {
  Pipeline& program = job.program;
  program.run(goal.last);
  if (program.settings.warningsAreErrors) program.diagnostics.makeWarningsErrors();
  if (!goal.handlesErrors) job.report();
  if (goal.handlesErrors || !program.diagnostics.hasErrors()) goal.finish(job);
  if (program.settings.time) printToStandardError(program.timings.withTotal());
  if (program.diagnostics.hasErrors()) return BadSource;
  return job.failedAtRunTime ? RunTimeError : Success;
}

Status compileAll(const CommandLine& line, const Reporter& reporter, const Platform& platform) {
  const Settings& settings = line.settings;
  const Files& files = platform.files;
  Status status = Success;
  for (const std::string& path : settings.sources) try {
      if (settings.inPlace && !files.replacedBy(path))
        throw SourceError(fmt::format("cannot rewrite '{}': there is no such regular file", path));
      Timings timings;
      std::string bytes;
      Source source = readSource(path, line.goal->name == "formatted" ? &bytes : nullptr);
      Job job = {Pipeline(settings, std::move(source), timings),
                 reporter,
                 files,
                 line.goal->output,
                 settings.inPlace ? path : outputPath(files, settings, line.goal->output),
                 std::move(bytes)};
      status = std::max(status, reach(*line.goal, job));
      if (&path == &settings.sources.back()) platform.leave(status);
    } catch (const WriteError& error) { // as below, the other files still have their turn
      status = BadSource;
      reporter.fail(error.what());
    } catch (const SourceError& error) {
      status = BadSource;
      if (line.goal->output != Output::None || settings.format != Format::Json)
        reporter.fail(error.what());
      else
        writeOutput(files, "-", Output::Text, [&](TextStream& out) {
          dumpDiagnostic({path, ""}, makeError("unreadable-file", {}, error.what()), out);
        });
    }
  return status;
}

} // namespace

int runWhilec(std::span<const char* const> words, const Platform& platform) {
  Reporter reporter("whilec", ColourChoice::Auto);
  try {
    CommandLine line = parseCommandLine(words, platform);
    reporter = Reporter("whilec", line.settings.colour);
    if (!line.answer) {
      const std::optional<int> status = platform.prepare(line.settings, *line.goal);
      return status ? *status : compileAll(line, reporter, platform);
    }
    writeOutput(platform.files, "-", Output::Text, [&](TextStream& out) { out << *line.answer; });
    return Success;
  } catch (const UsageError& error) {
    reporter.fail(std::string(error.what()) + "; see whilec --help");
    return BadCommandLine;
  } catch (const std::bad_alloc&) {
    reporter.fail("out of memory");
  } catch (const std::exception& error) {
    reporter.fail(error.what());
  }
  return BadSource;
}

} // namespace whilec::driver
