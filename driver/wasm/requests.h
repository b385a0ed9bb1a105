// What the page, the npm commands and the editor can ask. Each answer is on standard output.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "driver/core/settings.h"
#include "driver/core/text/json.h"
#include "lexer/regex/budget.h"

namespace whilec::wasm {

// A request's name, and then its arguments.
using Request = std::vector<std::string>;

// Requests are read from this, since standard input is the user's.
inline constexpr int hostDescriptor = 3;

// These fit a browser's stack, and a wait between two keystrokes.
inline constexpr regex::Budget pageBudget = {.cacheEntries = 200'000,
                                             .wholeEntries = 1'000'000,
                                             .wholeStates = 5000,
                                             .depth = 1500,
                                             .valueNodes = 5'000'000};

// The status of a command whose goal is in whilec-llvm.wasm. Nothing has been read or written yet.
inline constexpr int askModuleWithLlvm = 100;

// These give an exit status, or nothing if the request is not one of their own. Each of the two
// modules defines the first, and whilec.wasm's asks the others.
std::optional<int> answerRequest(const Request& request);
std::optional<int> answerCommand(const Request& request);
std::optional<int> answerAboutWhile(const Request& request);
std::optional<int> answerEditor(const Request& request);
std::optional<int> answerAboutRegex(const Request& request);

// For a mode as --int names it.
inline driver::Settings settingsFor(std::string_view mode) {
  driver::Settings settings;
  settings.codegen.integers = intModeNamed(mode).value_or(IntMode::Checked);
  return settings;
}

void send(int descriptor, std::string_view text);
void sendJson(int descriptor, const std::function<void(driver::Json&)>& write);

} // namespace whilec::wasm
