#include "driver/core/pipeline.h"

#include <fmt/format.h>

#include "parser/parser.h"
#include "parser/slices.h"

namespace whilec::driver {
namespace {

constexpr std::size_t mostDiagnostics = 2000; // of each severity

} // namespace

Pipeline::Pipeline(const Settings& settings, Source source, Timings timings)
    : settings(settings), timings(std::move(timings)), diagnostics(mostDiagnostics),
      source(std::move(source)) {
  for (const std::string_view code : settings.silencedWarnings) diagnostics.silence(code);
}

void Pipeline::run(Stage last) {
  const IntMode mode = settings.codegen.integers;
  checkEncoding(source, diagnostics);
  timings.finished("read");
  if (last == Stage::Read) return;

  // The usual engine lexes while the next stage reads, unless its own time is wanted.
  if (settings.engine != Engine::Cached || settings.time)
    tokens = tokenize(source, settings.engine);
  timings.finished("lex");
  if (last == Stage::Lex) return;

  if (last == Stage::Warnings && !tokens && checkInSlices(source, mode, diagnostics)) return;
  ast = parse(tokenReader(), diagnostics);
  timings.finished("parse");
  if (last == Stage::Parse) return;

  if (last == Stage::Ranges || (last == Stage::Code && settings.codegen.optimisation > 0))
    ranges = analysis::Ranges(ast);
  kinds = checkAndAnalyse(source, ast, mode, diagnostics, ranges);
  timings.finished("check");
}

Diagnostics Pipeline::firstDiagnostics() const {
  Diagnostics first;
  for (const Diagnostic& diagnostic : diagnostics.all()) first.add(diagnostic);
  return first;
}

void Timings::add(std::string_view name, std::chrono::duration<double, std::milli> time) {
  lines_ += fmt::format("{:<16}{:10.2f} ms\n", name, time.count());
}

std::string Timings::withTotal() {
  add("total", sinceStart_.lap());
  return lines_;
}

} // namespace whilec::driver
