#include "driver/core/pipeline.h"

#include <fmt/format.h>

#include "parser/parser.h"

namespace whilec::driver {
namespace {

constexpr std::size_t mostDiagnostics = 2000; // of each severity

} // namespace

Pipeline::Pipeline(const Settings& settings, Source source, Timings timings)
    : settings(settings), timings(std::move(timings)), diagnostics(mostDiagnostics),
      source(std::move(source)) {
  for (const std::string_view code : settings.silencedWarnings) diagnostics.silence(code);
  if (settings.codegen.newline != Newline::Auto) diagnostics.silence("joined-numbers");
}

void Pipeline::run(Stage last) {
  switch (last) {
  case Stage::Read: return checkTheEncoding();
  case Stage::Lex: run(Stage::Read); return lexAheadIfAsked();
  case Stage::Parse: run(Stage::Lex); return lexAndParse();
  case Stage::Check: run(Stage::Parse); return checkLowerAndAnalyse(false);
  case Stage::Code:
    run(Stage::Parse);
    return checkLowerAndAnalyse(settings.codegen.optimisation > 0);
  case Stage::Ranges: run(Stage::Parse); return checkLowerAndAnalyse(true);
  }
}

void Pipeline::checkTheEncoding() {
  checkEncoding(source, diagnostics);
  timings.finished("read");
}

// The usual engine lexes while the next stage reads, unless its own time is wanted.
void Pipeline::lexAheadIfAsked() {
  if (settings.engine != Engine::Cached || settings.time)
    tokens = tokenize(source, settings.engine);
  timings.finished("lex");
}

void Pipeline::lexAndParse() {
  ast = parse(tokenReader(), diagnostics);
  timings.finished("parse");
}

void Pipeline::checkLowerAndAnalyse(bool keepsRanges) {
  using analysis::KeepRanges;
  meaning =
      analysis::checkLowerAndAnalyse(source, ast, settings.codegen.integers,
                                     keepsRanges ? KeepRanges::Yes : KeepRanges::No, diagnostics);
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
