// The two commands, with their own command lines:
//
//   whilec WORD...
//   rexp WORD...
//   rexp-in-page PATTERN WORD...    the same, within a browser's limits, and with no warnings about
//                                   PATTERN
#include <algorithm>

#include <fmt/format.h>

#include "driver/core/command_line.h"
#include "driver/rexp/command_line.h"
#include "driver/wasm/host_files.h"
#include "driver/wasm/requests.h"

namespace whilec::wasm {
namespace {

using driver::Format;
using driver::Output;
using driver::Stage;

// These fit the module's memory, and the stack that the npm commands ask for.
constexpr regex::Budget commandBudget = {.depth = 100'000, .valueNodes = 50'000'000};

// The source has been checked by now, so its mistakes are shown as they would be with LLVM.
void refuse(driver::Job& job) {
  if (job.output == Output::Executable)
    throw driver::UsageError("making an executable needs LLVM's back end, which only the native "
                             "whilec has. Use --run to run the program");
  throw driver::UsageError(
      "this stage needs LLVM's back end, which only the native whilec has. Use --emit=llvm to see "
      "the IR, --run to run the program, or the playground for all the stages");
}

std::optional<int> handOver(driver::Settings& settings, const driver::Goal& goal) {
  if (goal.finish == nullptr || settings.listsPasses()) return askModuleWithLlvm;
  if (settings.codegen.passes && goal.finish != refuse)
    throw driver::UsageError("to run what --passes makes needs LLVM's back end, which only the "
                             "native whilec has. Use --emit=llvm or --emit=passes");
  settings.codegen.optimisation = 0; // nothing here reads the ranges that a level would keep
  return std::nullopt;
}

std::vector<driver::Goal> goalsWithoutLlvm() {
  std::vector<driver::Goal> goals = driver::coreGoals();
  driver::Goal run = *std::ranges::find(goals, "interpret", &driver::Goal::name);
  run.name = "run";
  run.help = "Run the program; without LLVM, this interprets";
  run.last = Stage::Code;
  goals.insert(goals.end(), {{"llvm", Stage::Code, Output::Text, nullptr},
                             {"cfg", Stage::Code, Output::Text, nullptr, {Format::Dot}},
                             {"passes", Stage::Code, Output::Text, nullptr},
                             {"asm", Stage::Code, Output::Text, refuse},
                             {"obj", Stage::Code, Output::Object, refuse},
                             {"exe", Stage::Code, Output::Executable, refuse},
                             {"html", Stage::Check, Output::Text, refuse, {Format::Json}},
                             run});
  return goals;
}

} // namespace

std::optional<int> answerCommand(const Request& request) {
  std::vector<const char*> words;
  for (const std::string& word : request) words.push_back(word.c_str());
  if (request[0] == "rexp") return driver::runRexp(words, commandBudget);
  if (request[0] == "rexp-in-page")
    return driver::runRexp(std::span(words).subspan(1), pageBudget, request[1]);
  if (request[0] != "whilec") return std::nullopt;
  const HostFiles files;
  driver::Platform platform = {"WebAssembly", goalsWithoutLlvm(), files};
  platform.prepare = handOver;
  return driver::runWhilec(words, platform);
}

std::optional<int> answerRequest(const Request& request) {
  for (const auto answerer : {answerCommand, answerAboutWhile, answerEditor, answerAboutRegex})
    if (const std::optional<int> status = answerer(request)) return status;
  return std::nullopt;
}

} // namespace whilec::wasm
