#include "driver/core/goals.h"

#include <fmt/format.h>

#include "driver/core/compare/compare.h"
#include "driver/core/dumps/dump_ast.h"
#include "driver/core/dumps/dump_bytecode.h"
#include "driver/core/dumps/dump_course.h"
#include "driver/core/dumps/dump_diagnostics.h"
#include "driver/core/dumps/dump_flow.h"
#include "driver/core/dumps/dump_lowered.h"
#include "driver/core/dumps/dump_parse.h"
#include "driver/core/dumps/dump_ranges.h"
#include "driver/core/dumps/dump_tokens.h"
#include "driver/core/dumps/formatter.h"
#include "driver/core/interpret.h"
#include "driver/core/text/saved_form.h"
#include "lexer/bitcoded.h"
#include "lexer/textbook.h"

namespace whilec::driver {
namespace {

void writeTokens(Job& job) {
  const Settings& settings = job.program.settings;
  TokenFormat format = TokenFormat::Text;
  if (settings.format == Format::Json) format = TokenFormat::Json;
  if (settings.format == Format::Env) format = TokenFormat::Env;
  job.write([&](TextStream& out) {
    if (settings.format == Format::Course)
      dumpCourseTokens(job.program.tokenReader(), settings.allTokens, out);
    else dumpTokens(job.program.tokenReader(), format, settings.allTokens, out);
  });
}

void writeValue(Job& job) {
  const std::string_view text = job.program.source.text();
  const regex::Match match =
      job.program.settings.engine == Engine::Bitcoded ? bitcodedValue(text) : textbookValue(text);
  job.program.timings.finished("lex");
  job.write([&](TextStream& out) { out << show(match.values, match.value) << '\n'; });
}

// A broken program gets its tree as far as the error, and then its messages.
void writeParse(Job& job) {
  job.write([&](TextStream& out) { dumpParse(job.program.source, out); });
  job.report();
}

void writeAst(Job& job) {
  const Pipeline& program = job.program;
  job.write(
      [&](TextStream& out) { dumpAst(program.source, program.ast, program.settings.format, out); });
}

void writeFormatted(Job& job) {
  const Pipeline& program = job.program;
  const bool isInPlace = program.settings.inPlace;
  if (const std::string_view refusal = isInPlace ? whyNotFormat(program) : ""; !refusal.empty())
    throw SourceError(fmt::format("'{}' is left as it is: {}", job.outputPath, refusal));
  std::string text = withLineEndsOf(job.bytes, formatted(program.source, program.ast));
  text = isInPlace ? encodedLike(job.bytes, text) : markedLike(job.bytes, text);
  if (!isInPlace || text != job.bytes) job.write([&](TextStream& out) { out << text; });
}

// What is then reported, and decides the exit status, is about the text that was printed.
void writeFixed(Job& job) {
  Pipeline& program = job.program;
  const std::string text = withFixes(program.source, program.diagnostics);
  const bool isChanged = text != program.source.text();
  job.write([&](TextStream& out) { out << text; });
  if (isChanged) job.reporter.listFixes(program.source, program.diagnostics);

  Pipeline fixed(program.settings, {program.source.name() + (isChanged ? " (fixed)" : ""), text});
  fixed.run(Stage::Check);
  if (program.settings.warningsAreErrors) fixed.diagnostics.makeWarningsErrors();
  job.reporter.report(fixed.source, fixed.firstDiagnostics());
  program.diagnostics = fixed.diagnostics;
}

void writeLowered(Job& job) {
  job.write([&](TextStream& out) { dumpLowered(job.program.checked(), out); });
}

void writeFlow(Job& job) {
  job.write(
      [&](TextStream& out) { dumpFlow(job.program.checked(), job.program.settings.format, out); });
}

void writeBytecode(Job& job) {
  job.write([&](TextStream& out) {
    dumpBytecode(job.program.checked(), job.program.settings.codegen.newline, out);
  });
}

void writeRanges(Job& job) {
  job.write(
      [&](TextStream& out) { dumpRanges(job.program.checked(), job.program.meaning.ranges, out); });
}

void writeDiagnostics(Job& job) {
  if (job.program.settings.format != Format::Json) return job.report();
  job.write([&](TextStream& out) {
    for (const Diagnostic& diagnostic : job.program.diagnostics.all())
      dumpDiagnostic(job.program.source, diagnostic, out);
  });
}

} // namespace

std::vector<Goal> coreGoals() {
  using enum Format;
  return {
      {"tokens", Stage::Lex, Output::Text, writeTokens, {Env, Json, Course}},
      {"value", Stage::Read, Output::Text, writeValue},
      {"parse", Stage::Parse, Output::Text, writeParse, {}, true},
      {"ast", Stage::Parse, Output::Text, writeAst, {Json, Dot, Course}},
      {"fixed", Stage::Check, Output::Text, writeFixed, {}, true},
      {"formatted", Stage::Parse, Output::Text, writeFormatted},
      {"lowered", Stage::Check, Output::Text, writeLowered},
      {"flow", Stage::Check, Output::Text, writeFlow, {Json, Dot}},
      {"ranges", Stage::Ranges, Output::Text, writeRanges},
      {"bytecode", Stage::Check, Output::Text, writeBytecode},
      {"check",
       Stage::Check,
       Output::None,
       writeDiagnostics,
       {Json},
       true,
       "Only report errors and warnings"},
      {"compare",
       Stage::Read,
       Output::None,
       compare,
       {},
       true,
       "Check the tokens, tree and variables that your own Scala has printed for FILE"},
      {"interpret", Stage::Check, Output::None, interpret, {}, false, "Run without compiling"},
      {"trace",
       Stage::Check,
       Output::None,
       trace,
       {},
       false,
       "Interpret, and print each step and the final variables"},
  };
}

void Job::write(const Writer& content) {
  writeOutput(files, outputPath, output, content);
  program.timings.finished("write");
}

} // namespace whilec::driver
