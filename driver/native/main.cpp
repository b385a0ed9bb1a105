// The native whilec: the core's goals, and those that need LLVM.
#include <csignal>
#include <cstdlib>
#include <new>

#include <llvm/Config/llvm-config.h>
#include <llvm/Support/ErrorHandling.h>
#include <llvm/Support/Signals.h>

#include "driver/core/whilec.h"
#include "driver/native/files.h"
#include "driver/native/goals.h"
#include "driver/stages/goals.h"

namespace {

using namespace whilec::driver;

// LLVM is not written to be unwound, so these failures end the process where they happen. Nothing
// here allocates memory.
[[noreturn]] void stop(const char* cause) {
  for (const char* text : {"whilec: error: ", cause, "\n"}) printToStandardError(text);
  llvm::sys::RunInterruptHandlers(); // removes the temporary files
  std::_Exit(EXIT_FAILURE);
}

[[noreturn]] void outOfMemory() { stop("out of memory"); }

// LLVM's thousands of global destructors would take a while, too.
void leaveAtOnce([[maybe_unused]] int status) {
#ifndef __SANITIZE_ADDRESS__ // which looks for leaks at exit
  std::_Exit(status);
#endif
}

// LLVM's handlers remove the temporary files even on a signal that was to be ignored, as SIGHUP is
// under nohup. A blocked signal never reaches them.
void blockIgnoredSignals() {
  sigset_t ignored;
  sigemptyset(&ignored);
  for (int number = 1; number < NSIG; ++number)
    if (struct sigaction action{};
        sigaction(number, nullptr, &action) == 0 && action.sa_handler == SIG_IGN)
      sigaddset(&ignored, number);
  sigprocmask(SIG_BLOCK, &ignored, nullptr);
}

} // namespace

int main(int argc, char** argv) try {
  std::set_new_handler(outOfMemory);
  llvm::install_bad_alloc_error_handler([](void*, const char*, bool) { outOfMemory(); });
  // This is how lld reports a disk that fills up as it writes.
  llvm::install_fatal_error_handler([](void*, const char* cause, bool) { stop(cause); });
  (void)std::signal(SIGXFSZ, SIG_IGN); // a file that passes `ulimit -f` is then a write error
  blockIgnoredSignals();

  const PosixFiles files;
  Platform platform = {"LLVM " LLVM_VERSION_STRING, coreGoals(), files, leaveAtOnce};
  platform.prepare = [](Settings& settings, const Goal&) -> std::optional<int> {
    if (settings.listsPasses()) return listPasses(PosixFiles());
    checkPassesOf(settings);
    return std::nullopt;
  };
  std::ranges::move(nativeGoals(), std::back_inserter(platform.goals));
  return runWhilec({argv, argv + argc}, platform);
} catch (const std::exception& error) {
  stop(error.what());
}
