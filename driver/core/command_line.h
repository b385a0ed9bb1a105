// Turns whilec's arguments into a goal and its settings.
#pragma once

#include <stdexcept>

#include "driver/core/whilec.h"

namespace whilec::driver {

struct CommandLine {
  const Goal* goal = nullptr; // one of the platform's
  Settings settings;
  // Set by --help and --version: the text to print, in place of compiling.
  std::optional<std::string> answer;
};

class UsageError : public std::runtime_error {
public:
  using std::runtime_error::runtime_error;
};

// Throws a UsageError.
CommandLine parseCommandLine(std::span<const char* const> words, const Platform& platform);

} // namespace whilec::driver
