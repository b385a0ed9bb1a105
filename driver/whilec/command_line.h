// whilec's options.
#pragma once

#include <optional>
#include <set>
#include <stdexcept>
#include <string>

#include "codegen/link.h"
#include "codegen/program.h"
#include "driver/common/report.h"
#include "lexer/lexer.h"

namespace whilec::driver {

enum class Goal : std::uint8_t {
  Tokens,
  Value,
  Ast,
  Check,
  Fixed,
  Trace,
  Ranges,
  Ir,
  Cfg,
  Assembly,
  Object,
  Executable,
  Run,
  Html
};
constexpr bool writesNoFile(Goal goal) {
  return goal == Goal::Check || goal == Goal::Trace || goal == Goal::Run;
}

enum class Format : std::uint8_t { Text, Env, Json, Dot };

struct CommandLine {
  std::vector<std::string> sources; // one, except for Goal::Check
  std::optional<std::string> output;
  Goal goal = Goal::Executable;
  Format format = Format::Text;
  bool allTokens = false;
  Engine engine = Engine::Cached;
  codegen::Options codegen;
  codegen::Linker linker = codegen::Linker::Auto;
  std::set<std::string_view> silencedWarnings;
  bool warningsAreErrors = false;
  bool time = false;
  ColourChoice colour = ColourChoice::Auto;
  // Set by --help and --version: the text to print, in place of compiling.
  std::optional<std::string> answer;
};

class UsageError : public std::runtime_error {
public:
  using std::runtime_error::runtime_error;
};

// Throws a UsageError.
CommandLine parseCommandLine(int argc, const char* const* argv);

} // namespace whilec::driver
