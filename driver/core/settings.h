// What the command line has asked for.
#pragma once

#include <optional>
#include <set>
#include <string>

#include "codegen/ir/program.h"
#include "driver/core/text/report.h"
#include "lexer/lexer.h"

namespace whilec::driver {

enum class Format : std::uint8_t { Text, Env, Json, Dot, Course };

struct Settings {
  std::vector<std::string> sources; // one, except for --check
  std::optional<std::string> output;
  std::string compared; // the file that --compare reads
  Format format = Format::Text;
  bool inPlace = false;
  bool allTokens = false;
  bool noRuntime = false;
  Engine engine = Engine::Cached;
  codegen::Options codegen;
  bool isLevelGiven = false; // with -O
  std::set<std::string_view> silencedWarnings;
  bool warningsAreErrors = false;
  std::optional<std::uint64_t> mostSteps; // of an interpreted program
  bool time = false;
  ColourChoice colour = ColourChoice::Auto;

  // This needs no source.
  [[nodiscard]] bool listsPasses() const { return codegen.passes == "help"; }
};

} // namespace whilec::driver
