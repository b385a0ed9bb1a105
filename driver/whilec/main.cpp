// whilec: compiles While programs. pipeline.cpp runs the stages.
#include <cstdlib>
#include <new>

#include <llvm/Support/ErrorHandling.h>
#include <llvm/Support/Signals.h>

#include "driver/whilec/output.h"
#include "driver/whilec/pipeline.h"

namespace {

using namespace whilec::driver;

constexpr int wrongCommandLine = 2;

// LLVM is not written to be unwound, so these failures end the process where they happen. Nothing
// here allocates memory.
[[noreturn]] void stop(const char* cause) {
  for (const char* text : {"whilec: error: ", cause, "\n"}) printToStandardError(text);
  llvm::sys::RunInterruptHandlers(); // removes the temporary files
  std::_Exit(EXIT_FAILURE);
}

[[noreturn]] void outOfMemory() { stop("out of memory"); }

int run(int argc, char** argv) {
  std::set_new_handler(outOfMemory);
  llvm::install_bad_alloc_error_handler([](void*, const char*, bool) { outOfMemory(); });
  // This is how lld reports a disk that fills up as it writes.
  llvm::install_fatal_error_handler([](void*, const char* cause, bool) { stop(cause); });

  Reporter reporter("whilec", ColourChoice::Auto);
  try {
    const CommandLine line = parseCommandLine(argc, argv);
    reporter = Reporter("whilec", line.colour);
    if (!line.answer) return compile(line, reporter);
    writeOutput("-", Executable::No, [&](TextStream& out) { out << *line.answer; });
    return EXIT_SUCCESS;
  } catch (const UsageError& error) {
    reporter.fail(std::string(error.what()) + "; see whilec --help");
    return wrongCommandLine;
  } catch (const std::exception& error) {
    reporter.fail(error.what());
    return EXIT_FAILURE;
  }
}

} // namespace

int main(int argc, char** argv) {
  const int status = run(argc, argv);
#ifndef __SANITIZE_ADDRESS__ // which looks for leaks at exit
  // All output is written by now, and LLVM's thousands of global destructors take a millisecond.
  std::_Exit(status);
#endif
  return status;
}
