#include "driver/core/interpret.h"

#include <fmt/format.h>

#include "driver/core/standard_input.h"
#include "driver/interpreter/machine.h"
#include "lexer/regex/support/unicode.h"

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
  void beforeLongWork() override { out_.flush(); }

private:
  TextStream& out_;
  StandardInput input_;
  bool isTerminal_ = isatty(STDOUT_FILENO) != 0;
};

} // namespace

void interpret(Job& job) {
  constexpr std::uint64_t stepsBetweenFlushes = 1 << 18; // so that Ctrl-C loses next to nothing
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
        machine.runTo(std::min(mostSteps, machine.steps() + stepsBetweenFlushes), console);
        machine.stopAt(mostSteps);
        out.flush();
      }
    });
    if (machine.error()) error = describe(job.program.source, *machine.error());
  } catch (const std::system_error& failure) {
    error = fmt::format("{}: runtime error: cannot write the output: {}\n",
                        regex::escaped(job.program.source.name()), failure.code().message());
  }
  job.program.timings.finished("interpret");
  printToStandardError(error);
  job.failedAtRunTime = !error.empty();
}

} // namespace whilec::driver
