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
  throw driver::UsageError(
      fmt::format("{} needs LLVM, which only the native whilec has. Use --run to run the program{}",
                  job.output == Output::Executable ? "making an executable" : "this stage",
                  job.output == Output::Executable ? "" : ", or the playground to see its stages"));
}

std::vector<driver::Goal> goalsWithoutLlvm() {
  std::vector<driver::Goal> goals = driver::coreGoals();
  driver::Goal run = *std::ranges::find(goals, "interpret", &driver::Goal::name);
  run.name = "run";
  run.help = "Run the program; without LLVM, this interprets";
  goals.insert(goals.end(), {{"llvm", Stage::Check, Output::Text, refuse},
                             {"cfg", Stage::Check, Output::Text, refuse, {Format::Dot}},
                             {"asm", Stage::Check, Output::Text, refuse},
                             {"obj", Stage::Check, Output::Object, refuse},
                             {"exe", Stage::Check, Output::Executable, refuse},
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
  return driver::runWhilec(words, {"WebAssembly, without LLVM", goalsWithoutLlvm(), files});
}

} // namespace whilec::wasm
