// The whilec command, apart from what its platform adds: all of LLVM in the native one, and
// a part of it or none under Node.
#pragma once

#include <span>

#include "driver/core/goals.h"

namespace whilec::driver {

struct Platform {
  std::string version; // as in "LLVM 19.1.7"
  std::vector<Goal> goals;
  const Files& files;
  // Called once all output is written. It may end the process, which saves freeing a large tree.
  void (*leave)(int status) = [](int) {};
  // Called before any source is read. It may change the settings, throw a UsageError, or give the
  // status with which to end.
  std::optional<int> (*prepare)(Settings&, const Goal&) = [](Settings&, const Goal&) {
    return std::optional<int>();
  };
};

// Gives the exit status. The first word is the command's own name.
int runWhilec(std::span<const char* const> words, const Platform& platform);

} // namespace whilec::driver
