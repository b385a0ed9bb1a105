#include "driver/core/interpret.h"

#include <new>

#include "driver/core/standard_input.h"
#include "driver/interpreter/machine.h"
#include "driver/interpreter/trace.h"
#include "lexer/support/escapes.h"

namespace whilec::driver {
namespace {

class Console final : public interpreter::Host {
public:
  explicit Console(TextStream& out) : out_(out), input_(out) {}

  std::string_view input(std::uint64_t position) override { return input_(position); }
  void write(std::string_view text) override {
    out_ << text;
    if (isTerminal_) out_.flush();
  }
  void catchUp() override { out_.flush(); }

private:
  TextStream& out_;
  StandardInput input_;
  bool isTerminal_ = isatty(STDOUT_FILENO) != 0;
};

// For LLVM's sake, the native whilec ends at once if it runs out of memory. A program that does so
// must get a run-time error, after its output.
void letAllocationsThrow() { std::set_new_handler(nullptr); }

} // namespace

void interpret(Job& job) {
  letAllocationsThrow();
  const Settings& settings = job.program.settings;
  const std::uint64_t mostSteps = settings.mostSteps.value_or(UINT64_MAX);
  const interpreter::Bytecode code =
      interpreter::translate(job.program.checked(), settings.codegen.newline);
  interpreter::Machine machine(code);
  std::string error;
  try {
    job.files.write("-", Output::Text, [&](TextStream& out) {
      Console console(out);
      while (!machine.hasEnded()) {
        machine.runTo(std::min(mostSteps, machine.steps() + code.stepsInAMoment), console);
        machine.stopAt(mostSteps);
        out.flush();
      }
    });
    if (machine.error()) error = describe(job.program.source, *machine.error());
  } catch (const std::system_error& failure) {
    error = interpreter::message(WHILE_CANNOT_WRITE,
                                 unicode::escaped(job.program.source.name()).c_str(),
                                 failure.code().message().c_str());
  }
  job.program.timings.finished("interpret");
  printToStandardError(error);
  job.failedAtRunTime = !error.empty();
}

void trace(Job& job) {
  letAllocationsThrow();
  std::optional<std::string> error;
  job.write([&](TextStream& out) {
    StandardInput input(out);
    error = interpreter::trace(job.program.checked(), job.program.settings.codegen.newline,
                               job.program.settings.mostSteps.value_or(UINT64_MAX), std::ref(input),
                               [&](std::string_view text) {
                                 if (text.empty()) out.flush();
                                 else out << text;
                               });
  });
  if (error) printToStandardError(*error);
  job.failedAtRunTime = error.has_value();
}

} // namespace whilec::driver
