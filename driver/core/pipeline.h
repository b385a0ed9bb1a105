// The stages of the compiler's front end, and what they make. Each goal in goals.cpp says how far
// it needs them to run.
#pragma once

#include "codegen/support/stopwatch.h"
#include "driver/core/settings.h"
#include "parser/analysis/analyse.h"

namespace whilec::driver {

// How far the front end runs. Each needs the work of the earlier ones.
enum class Stage : std::uint8_t {
  Read,
  Lex,
  Parse,
  Check,
  Code,   // Check, with the ranges if the code is to be optimised
  Ranges, // Check, with the ranges
};

// The lines that --time prints.
class Timings {
public:
  void finished(std::string_view stage) { add(stage, sinceLastStage_.lap()); }
  void add(std::string_view name, std::chrono::duration<double, std::milli> time);
  [[nodiscard]] std::string withTotal();

private:
  codegen::Stopwatch sinceStart_;
  codegen::Stopwatch sinceLastStage_;
  std::string lines_;
};

struct Pipeline {
  Pipeline(const Settings& settings, Source source, Timings timings = {});
  void run(Stage last);

  [[nodiscard]] TokenReader tokenReader() const {
    return tokens ? TokenReader(source, *tokens) : TokenReader(source);
  }
  [[nodiscard]] analysis::Checked checked() const {
    return meaning.of(source, ast, settings.codegen.integers);
  }
  // People are shown only the first few diagnostics, while other programs get them all.
  [[nodiscard]] Diagnostics firstDiagnostics() const;

  const Settings& settings;
  Timings timings;
  Diagnostics diagnostics;

  const Source source;
  std::optional<Tokens> tokens; // usually none are kept, and tokenReader lexes as it is read
  Ast ast;
  analysis::Meaning meaning;

private:
  void checkTheEncoding();
  void lexAheadIfAsked();
  void lexAndParse();
  void checkLowerAndAnalyse(bool keepsRanges);
};

} // namespace whilec::driver
