#include "driver/whilec/pipeline.h"

#include <csignal>
#include <cstdio>

#include <fmt/format.h>
#include <llvm/Support/BuryPointer.h>

#include "codegen/jit.h"
#include "codegen/stopwatch.h"
#include "driver/interpreter/trace.h"
#include "driver/whilec/dump_ast.h"
#include "driver/whilec/dump_cfg.h"
#include "driver/whilec/dump_diagnostics.h"
#include "driver/whilec/dump_ranges.h"
#include "driver/whilec/dump_tokens.h"
#include "driver/whilec/explorer/page.h"
#include "driver/whilec/explorer/stage_data.h"
#include "driver/whilec/output.h"
#include "lexer/bitcoded.h"
#include "lexer/textbook.h"
#include "parser/parser.h"
#include "parser/slices.h"

namespace whilec::driver {
namespace {

bool printsJsonDiagnostics(const CommandLine& line) {
  return line.goal == Goal::Check && line.format == Format::Json;
}

// People are shown the first few diagnostics, and other programs get them all.
constexpr std::size_t limitForPrograms = 2000;

class Pipeline {
public:
  Pipeline(const CommandLine& line, const Reporter& reporter, const std::string& path)
      : line_(line), reporter_(reporter), source_(readSource(path)),
        outputPath_(writesNoFile(line.goal) ? "-" : outputPath(line)),
        diagnostics_(line.goal == Goal::Fixed || printsJsonDiagnostics(line) ? limitForPrograms
                                                                             : Diagnostics::limit) {
  }

  void run() {
    silenceWarnings();
    checkEncoding(source_, diagnostics_);
    finished("read");

    if (line_.goal == Goal::Value) {
      const regex::Match match = line_.engine == Engine::Bitcoded ? bitcodedValue(source_.text())
                                                                  : textbookValue(source_.text());
      finished("lex");
      if (reportDiagnostics())
        write([&](Out out) { out << show(match.values, match.value) << '\n'; });
      return;
    }

    // The cached engine lexes as the next stage reads, unless its time or its tokens are wanted.
    std::optional<Tokens> tokens;
    if (line_.engine != Engine::Cached || line_.time || line_.goal == Goal::Html)
      tokens = tokenize(source_, line_.engine);
    const TokenReader reader = tokens ? TokenReader(source_, *tokens) : TokenReader(source_);
    finished("lex");
    if (line_.goal == Goal::Tokens) {
      const TokenFormat format = line_.format == Format::Json  ? TokenFormat::Json
                                 : line_.format == Format::Env ? TokenFormat::Env
                                                               : TokenFormat::Text;
      if (reportDiagnostics())
        write([&](Out out) { dumpTokens(reader, format, line_.allTokens, out); });
      return;
    }

    if (line_.goal == Goal::Check && !tokens &&
        checkInSlices(source_, line_.codegen.integers, diagnostics_)) {
      reportDiagnostics();
      return;
    }

    const Ast& ast = ast_ = parse(reader, diagnostics_);
    finished("parse");
    if (line_.goal == Goal::Ast) {
      if (reportDiagnostics()) write([&](Out out) { dumpAst(source_, ast, line_.format, out); });
      return;
    }

    // They take more room than the tree, so they are kept only for those who read them.
    const bool wantsRanges = line_.goal == Goal::Ranges || line_.goal == Goal::Html ||
                             (line_.goal > Goal::Ranges && line_.codegen.optimisation > 0);
    analysis::Ranges ranges = wantsRanges ? analysis::Ranges(ast) : analysis::Ranges();
    const NameKinds kinds =
        checkAndAnalyse(source_, ast, line_.codegen.integers, diagnostics_, ranges);
    finished("check");
    if (line_.goal == Goal::Fixed) return writeFixed();
    const bool valid = reportDiagnostics();
    const codegen::Program program = {source_, ast, kinds, ranges};
    const analysis::Checked checked = {source_, ast, kinds, line_.codegen.integers};
    if (line_.goal == Goal::Html && line_.format != Format::Json) // the page shows errors too
      return write([&](Out out) { writePage(program, *tokens, diagnostics_, line_.codegen, out); });
    if (!valid) return;
    switch (line_.goal) {
    case Goal::Check: return;
    case Goal::Trace: return trace(checked);
    case Goal::Ranges: return write([&](Out out) { dumpRanges(checked, ranges, out); });
    case Goal::Cfg: return write([&](Out out) { dumpCfg(program, line_.codegen, out); });
    case Goal::Html:
      return write([&](Out out) {
        Json json(out);
        writeStageData(json, program, line_.codegen);
      });
    default: return generateCode(program);
    }
  }

  [[nodiscard]] bool succeeded() const { return !diagnostics_.hasErrors(); }

  [[nodiscard]] int status() const {
    return !succeeded() ? EXIT_FAILURE : failedAtRunTime_ ? 3 : EXIT_SUCCESS;
  }

  void printTimes() {
    if (line_.time) printToStandardError(times_ + timeLine("total", sinceStart_.lap()));
  }

private:
  using Out = TextStream&;

  // What is then reported is about the text that was printed.
  void writeFixed() {
    const std::string text = withFixes(source_, diagnostics_);
    write([&](Out out) { out << text; });
    reporter_.listFixes(source_, diagnostics_);
    const Source fixed(text == source_.text() ? source_.name() : source_.name() + " (fixed)", text);
    diagnostics_ = {};
    silenceWarnings();
    check(fixed, parse(TokenReader(fixed), diagnostics_), line_.codegen.integers, diagnostics_);
    if (line_.warningsAreErrors) diagnostics_.makeWarningsErrors();
    reporter_.report(fixed, diagnostics_);
  }

  void trace(const analysis::Checked& program) {
    std::optional<std::string> error;
    write([&](Out out) {
      const auto nextByte = [&]() -> std::optional<char> {
        out.flush(); // a prompt must show before we wait
        const int byte = std::getchar();
        return byte == EOF ? std::nullopt : std::optional(static_cast<char>(byte));
      };
      error = interpreter::trace(program, line_.codegen.newline, nextByte,
                                 [&](std::string_view text) { out << text; });
    });
    if (error) printToStandardError(*error);
    failedAtRunTime_ = error.has_value();
  }

  void generateCode(const codegen::Program& program) {
    using codegen::FileKind;
    codegen::Times times;
    std::string file;
    if (line_.goal == Goal::Executable || line_.goal == Goal::Run) {
      const codegen::Objects objects = compileToObjects(program, line_.codegen, times);
      finishedCodegen(times);
      if (line_.goal == Goal::Run) runInMemory(objects);
      file = link(objects, line_.codegen.integers, line_.linker);
      finished("link");
    } else {
      const FileKind kind = line_.goal == Goal::Ir         ? FileKind::Ir
                            : line_.goal == Goal::Assembly ? FileKind::Assembly
                                                           : FileKind::Object;
      file = compileToFile(program, line_.codegen, kind, times);
      finishedCodegen(times);
    }
    write([&](Out out) { out << file; });
  }

  [[noreturn]] void runInMemory(const codegen::Objects& objects) {
    codegen::run(objects, line_.codegen.integers, [&] {
      finished("load");
      printTimes();
    });
  }

  void silenceWarnings() {
    for (const std::string_view code : line_.silencedWarnings) diagnostics_.silence(code);
  }

  bool reportDiagnostics() {
    if (line_.warningsAreErrors) diagnostics_.makeWarningsErrors();
    if (printsJsonDiagnostics(line_))
      write([&](Out out) {
        for (const Diagnostic& diagnostic : diagnostics_.all())
          dumpDiagnostic(source_, diagnostic, out);
      });
    else reporter_.report(source_, diagnostics_);
    return succeeded();
  }

  void write(const Writer& content) {
    writeOutput(outputPath_, line_.goal == Goal::Executable ? Executable::Yes : Executable::No,
                content);
    finished("write");
  }

  static std::string timeLine(std::string_view stage,
                              std::chrono::duration<double, std::milli> time) {
    return fmt::format("{:<16}{:10.2f} ms\n", stage, time.count());
  }

  void finished(std::string_view stage) { times_ += timeLine(stage, sinceLastStage_.lap()); }

  void finishedCodegen(const codegen::Times& times) {
    finished("codegen");
    times_ += timeLine("  IR", times.generate) + timeLine("  optimise", times.optimise) +
              timeLine("  machine code", times.machineCode);
  }

  codegen::Stopwatch sinceStart_;
  codegen::Stopwatch sinceLastStage_;
  std::string times_;
  const CommandLine& line_;
  const Reporter& reporter_;
  const Source source_;
  const std::string outputPath_;
  Diagnostics diagnostics_;
  Ast ast_;
  bool failedAtRunTime_ = false;
};

// LLVM's handlers remove the temporary files even on a signal that was to be ignored, as SIGHUP is
// under nohup. A blocked signal never reaches them.
void blockIgnoredSignals() {
  sigset_t ignored;
  sigemptyset(&ignored);
  for (int number = 1; number < SIGRTMIN; ++number)
    if (struct sigaction action{};
        sigaction(number, nullptr, &action) == 0 && action.sa_handler == SIG_IGN)
      sigaddset(&ignored, number);
  sigprocmask(SIG_BLOCK, &ignored, nullptr);
}

} // namespace

int compile(const CommandLine& line, const Reporter& reporter) {
  // A file that passes `ulimit -f` is then a write error like any other.
  if (line.goal != Goal::Run) (void)std::signal(SIGXFSZ, SIG_IGN);
  blockIgnoredSignals();
  int status = EXIT_SUCCESS;
  for (const std::string& path : line.sources) try {
      auto pipeline = std::make_unique<Pipeline>(line, reporter, path);
      pipeline->run();
      pipeline->printTimes();
      status = std::max(status, pipeline->status());
      // Freeing a large tree node by node takes a while, and the process is about to end.
      if (&path == &line.sources.back()) llvm::BuryPointer(std::move(pipeline));
    } catch (const SourceError& error) { // the other files are still checked
      status = EXIT_FAILURE;
      if (!printsJsonDiagnostics(line)) reporter.fail(error.what());
      else
        writeOutput("-", Executable::No, [&](TextStream& out) {
          dumpDiagnostic({path, ""}, makeError("unreadable-file", {}, error.what()), out);
        });
    }
  return status;
}

} // namespace whilec::driver
