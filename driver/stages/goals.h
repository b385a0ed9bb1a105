// The goals that show LLVM's stages and make no machine code, so WebAssembly has them too.
#pragma once

#include "driver/core/goals.h"

namespace whilec::driver {

inline codegen::Program programOf(const Job& job) {
  return {job.program.checked(), job.program.meaning.ranges};
}
inline const codegen::Options& optionsOf(const Job& job) { return job.program.settings.codegen; }

void writeCfg(Job& job);
void writePasses(Job& job);

// For --passes=help. Gives the exit status.
int listPasses(const Files& files);
// Throws a UsageError if --passes is wrong.
void checkPassesOf(const Settings& settings);

} // namespace whilec::driver
