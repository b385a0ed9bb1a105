#include "driver/whilec/pipeline.h"

#include <csignal>

#include <fmt/format.h>

#include "codegen/jit.h"
#include "codegen/stopwatch.h"
#include "driver/whilec/dump_ast.h"
#include "driver/whilec/dump_tokens.h"
#include "driver/whilec/explorer/page.h"
#include "driver/whilec/output.h"
#include "lexer/textbook.h"
#include "parser/parser.h"

namespace whilec::driver {
namespace {

class Pipeline {
public:
  Pipeline(const CommandLine& line, const Reporter& reporter)
      : line_(line), reporter_(reporter), source_(readSource(line.source)),
        outputPath_(line.goal == Goal::Check || line.goal == Goal::Run ? "" : outputPath(line)) {}

  void run() {
    checkEncoding(source_, diagnostics_);
    finished("read");

    if (line_.goal == Goal::Value) {
      const regex::Match match = textbookValue(source_.text());
      finished("lex");
      if (reportDiagnostics())
        write([&](Out out) { out << show(match.values, match.value) << '\n'; });
      return;
    }

    const Tokens tokens = tokenize(source_, line_.engine);
    finished("lex");
    if (line_.goal == Goal::Tokens) {
      if (reportDiagnostics())
        write([&](Out out) { dumpTokens(source_, tokens, line_.format, line_.allTokens, out); });
      return;
    }

    const Ast ast = parse(source_, tokens, diagnostics_);
    finished("parse");
    if (line_.goal == Goal::Ast) {
      if (reportDiagnostics()) write([&](Out out) { dumpAst(source_, ast, line_.format, out); });
      return;
    }

    const NameKinds kinds = check(source_, ast, line_.codegen.integers, diagnostics_);
    finished("check");
    const bool valid = reportDiagnostics();
    const codegen::Program program = {source_, ast, kinds};
    if (line_.goal == Goal::Html) // even with errors, which the page shows
      write([&](Out out) { writePage(program, tokens, diagnostics_, line_.codegen, out); });
    else if (valid && line_.goal != Goal::Check) generateCode(program);
  }

  [[nodiscard]] bool succeeded() const { return !diagnostics_.hasErrors(); }

  void printTimes() {
    if (line_.time) printToStandardError(times_ + timeLine("total", sinceStart_.lap()));
  }

private:
  using Out = llvm::raw_ostream&;

  void generateCode(const codegen::Program& program) {
    using codegen::FileKind;
    codegen::Times times;
    std::string file;
    if (line_.goal == Goal::Executable || line_.goal == Goal::Run) {
      const codegen::Objects objects = compileToObjects(program, line_.codegen, times);
      finishedCodegen(times);
      if (line_.goal == Goal::Run) runInMemory(objects);
      file = link(objects, line_.linker);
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
    codegen::run(objects, [&] {
      finished("load");
      printTimes();
    });
  }

  bool reportDiagnostics() {
    reporter_.report(source_, diagnostics_);
    return succeeded();
  }

  void write(const std::function<void(Out)>& content) {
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

bool compile(const CommandLine& line, const Reporter& reporter) {
  // A file that passes `ulimit -f` is then a write error like any other.
  if (line.goal != Goal::Run) (void)std::signal(SIGXFSZ, SIG_IGN);
  blockIgnoredSignals();
  Pipeline pipeline(line, reporter);
  pipeline.run();
  pipeline.printTimes();
  return pipeline.succeeded();
}

} // namespace whilec::driver
