#include "driver/stages/goals.h"

#include "codegen/outputs/target.h"
#include "driver/core/command_line.h"
#include "driver/stages/dump_cfg.h"
#include "driver/stages/dump_passes.h"

namespace whilec::driver {

void writeCfg(Job& job) {
  job.write([&](TextStream& out) { dumpCfg(programOf(job), optionsOf(job), out); });
}

void writePasses(Job& job) {
  job.write([&](TextStream& out) { dumpPasses(programOf(job), optionsOf(job), out); });
}

int listPasses(const Files& files) {
  writeOutput(files, "-", Output::Text, dumpPassNames);
  return 0;
}

void checkPassesOf(const Settings& settings) try {
  if (settings.codegen.passes) codegen::Target::checkPasses(*settings.codegen.passes);
} catch (const codegen::CodegenError& error) {
  throw UsageError(std::string("--passes: ") + error.what());
}

} // namespace whilec::driver
