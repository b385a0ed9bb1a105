// rexp on Linux.
#include <malloc.h>
#include <sys/resource.h>

#include <algorithm>

#include "driver/rexp/command_line.h"

namespace {

using namespace whilec;

// The definitions recurse over a regex, and a long pattern is a deep one. So ask for a larger
// stack, as compilers do, and allow the depth that fits in it.
regex::Budget budgetForThisProcess() {
  constexpr rlim_t wantedStack = 100U << 20U; // Linux leaves at least 128 MiB free below the stack
  constexpr rlim_t bytesPerLevel = 700;
  regex::Budget budget;

  budget.valueNodes = 250'000'000;
  if (rlimit stack{}; getrlimit(RLIMIT_STACK, &stack) == 0) {
    stack.rlim_cur = std::min(wantedStack, stack.rlim_max);
    if (setrlimit(RLIMIT_STACK, &stack) == 0)
      budget.depth = static_cast<std::uint32_t>(stack.rlim_cur / bytesPerLevel / 1000 * 1000);
  }
  return budget;
}

// A cache that is dropped is soon filled again, and getting its pages back from the system would
// take as long as filling them.
void keepFreedMemory() {
#ifdef __GLIBC__
  mallopt(M_MMAP_THRESHOLD, 32 << 20);
  mallopt(M_TRIM_THRESHOLD, 1 << 30);
#endif
}

} // namespace

int main(int argc, char** argv) {
  keepFreedMemory();
  return driver::runRexp({argv, argv + argc}, budgetForThisProcess());
}
