// The native rexp.
//
// The definitions recurse over a regex, and a long pattern is a deep one. So the command runs on a
// thread with a large stack, as compilers do, and allows the depth that fits in it.
#include <pthread.h>
#include <sys/resource.h>

#include <algorithm>

#include "driver/rexp/command_line.h"
#include "lexer/support/system.h"

namespace {

using namespace whilec;

struct Command {
  std::span<const char* const> words;
  std::size_t stackBytes;
  int status = 0;
};

void* runCommandInStack(void* argument) {
  constexpr std::size_t bytesPerLevel = 700;
  Command& command = *static_cast<Command*>(argument);
  const auto depth = static_cast<std::uint32_t>(command.stackBytes / bytesPerLevel / 1000 * 1000);
  command.status = driver::runRexp(command.words, {.depth = depth, .valueNodes = 250'000'000});
  return nullptr;
}

// False if the system gives no such thread. A std::thread cannot be told its stack's size.
bool runOnThread(Command& command) {
  pthread_attr_t attributes;
  if (pthread_attr_init(&attributes) != 0) return false;
  pthread_t thread = {};
  const bool hasRun = pthread_attr_setstacksize(&attributes, command.stackBytes) == 0 &&
                      pthread_create(&thread, &attributes, runCommandInStack, &command) == 0 &&
                      pthread_join(thread, nullptr) == 0;
  pthread_attr_destroy(&attributes);
  return hasRun;
}

// What `ulimit` allows, in whole mebibytes.
std::size_t mebibytesOf(int resource) {
  rlimit limit{};
  return getrlimit(resource, &limit) == 0 ? limit.rlim_cur >> 20U : 0;
}

} // namespace

int main(int argc, char** argv) {
  constexpr std::size_t wantedMebibytes = 100;
  keepFreedMemory(); // a cache that is dropped is soon filled again
  // Under `ulimit -v`, most of the addresses are left for the heap.
  Command command = {{argv, argv + argc},
                     std::min(wantedMebibytes, mebibytesOf(RLIMIT_AS) / 4) << 20U};
  if (!runOnThread(command)) {
    command.stackBytes = std::min(wantedMebibytes, mebibytesOf(RLIMIT_STACK)) << 20U;
    runCommandInStack(&command);
  }
  return command.status;
}
