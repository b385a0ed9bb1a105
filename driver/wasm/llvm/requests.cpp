// What whilec-llvm.wasm answers. It is loaded only for these, so nothing else waits for LLVM.
//
//   whilec WORD...               the goals llvm, cfg and passes
//   stages SOURCE MODE PASSES    the page's data of LLVM's stages
//   textbook                     the list that the name stands for
#include <unistd.h>

#include "codegen/lists/pass_list.h"
#include "driver/core/command_line.h"
#include "driver/stages/dump_program.h"
#include "driver/stages/goals.h"
#include "driver/stages/stage_data.h"
#include "driver/wasm/host_files.h"
#include "driver/wasm/requests.h"

namespace whilec::wasm {
namespace {

using namespace driver;

void writeIr(Job& job) {
  job.write([&](TextStream& out) { dumpProgramAlone(programOf(job), optionsOf(job), false, out); });
}

// There is no run-time support here, and no level but 0.
std::optional<int> fitSettings(Settings& settings, const Goal& goal) {
  if (settings.listsPasses()) return listPasses(HostFiles());
  codegen::Options& options = settings.codegen;
  if (settings.isLevelGiven && options.optimisation > 0)
    throw UsageError("a level above -O0 needs LLVM as a whole, which only the native whilec has. "
                     "Use --passes=textbook");
  checkPassesOf(settings);
  if (!settings.isLevelGiven && !options.passes && goal.name == "passes") {
    options.passes = "textbook";
    printToStandardError("whilec: note: these are the passes of --passes=textbook. Only the native "
                         "whilec has -O2\n");
  } else if (!settings.isLevelGiven && !options.passes) {
    printToStandardError(
        "whilec: note: this is the program alone, at -O0. Add --passes=textbook to optimise it\n");
  }
  options.optimisation = 0;
  return std::nullopt;
}

int runCommand(const Request& request) {
  std::vector<const char*> words;
  for (const std::string& word : request) words.push_back(word.c_str());
  const HostFiles files;
  Platform platform = {"WebAssembly",
                       {{"llvm", Stage::Code, Output::Text, writeIr},
                        {"cfg", Stage::Code, Output::Text, writeCfg, {Format::Dot}},
                        {"passes", Stage::Code, Output::Text, writePasses}},
                       files};
  platform.prepare = fitSettings;
  return runWhilec(words, platform);
}

int writeStages(const Request& request) {
  Settings settings = settingsFor(request[2]);
  settings.codegen.optimisation = 0;
  settings.codegen.passes = request[3];
  checkPassesOf(settings);
  Pipeline program(settings, {"program.while", request[1]});
  program.run(Stage::Code);
  if (program.diagnostics.hasErrors()) return 1;
  sendJson(STDOUT_FILENO, [&](Json& json) {
    writeStageData(json, {program.checked(), program.meaning.ranges}, settings.codegen);
  });
  return 0;
}

} // namespace

std::optional<int> answerRequest(const Request& request) {
  if (request[0] == "whilec") return runCommand(request);
  if (request[0] == "stages") return writeStages(request);
  if (request[0] != "textbook") return std::nullopt;
  send(STDOUT_FILENO, codegen::textbookPasses);
  return 0;
}

} // namespace whilec::wasm
