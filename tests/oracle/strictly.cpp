// strictly MODE PASSES FILE: runs a program's IR as those passes leave it, with poison tracked.
//
// The passes start from the IR of -O2, which has the ranges' promises. `ours` stands for those that
// -O2 runs before LLVM's own. Each line of the input gets a run of its own, and after each come the
// status and a form feed, as with `oracle --each-line`.
#include <sys/wait.h>
#include <unistd.h>

#include <iostream>
#include <regex>

#include <llvm/IR/Verifier.h>

#include "codegen/outputs/jit.h"
#include "codegen/outputs/unit.h"
#include "codegen/runtime/embedded.h"
#include "codegen/tuning/cut.h"
#include "codegen/tuning/schedule.h"
#include "driver/core/pipeline.h"
#include "tests/oracle/poison.h"

using namespace whilec;

namespace {

// Returns once for each line, in a process of its own that has the line as its input.
void forkForEachLine() {
  for (std::string line; std::getline(std::cin, line);) {
    std::FILE* input = std::tmpfile();
    (void)std::fputs(line.c_str(), input);
    (void)std::fseek(input, 0, SEEK_SET);
    if (fork() == 0) {
      alarm(20); // a wrong pass may make a loop endless
      dup2(fileno(input), STDIN_FILENO);
      return;
    }
    (void)std::fclose(input);
    int status = 0;
    wait(&status);
    std::cout << "status " << (WIFEXITED(status) ? WEXITSTATUS(status) : -WTERMSIG(status)) << '\f'
              << std::flush;
  }
  std::_Exit(0);
}

} // namespace

int main(int /*argc*/, char** argv) try {
  driver::Settings settings;
  codegen::Options& options = settings.codegen;
  options.integers = intModeNamed(argv[1]).value();
  options.passes = std::regex_replace(argv[2], std::regex("ours"), codegen::tuningPasses(2));
  driver::Pipeline program(settings, Source::read(argv[3]));
  program.run(driver::Stage::Ranges);
  if (program.diagnostics.hasErrors()) throw std::runtime_error("the program has errors");

  codegen::Unit unit({program.checked(), program.meaning.ranges}, options, codegen::Names::Keep);
  codegen::cutIntoPieces(unit.module());
  unit.optimise();
  trackPoison(unit.module());
  if (llvm::verifyModule(unit.module(), &llvm::errs())) return 1;

  options.passes.reset();
  options.optimisation = 0;
  const std::string object =
      codegen::Target(options, false).machineCode(unit.module(), llvm::CodeGenFileType::ObjectFile);
  const bool isBig = options.integers == IntMode::Big;
  codegen::run({object, std::string(isBig ? codegen::bigObject() : codegen::runtimeObject())},
               forkForEachLine);
} catch (const std::exception& error) {
  std::cerr << error.what() << '\n';
  return 1;
}
