// The stages of the compiler's front end, and what they make. Each goal in goals.cpp says how far
// it needs them to run.
#pragma once

#include "codegen/support/stopwatch.h"
#include "driver/core/settings.h"

namespace whilec::driver {

// How far the front end runs. Each needs the work of the earlier ones.
enum class Stage : std::uint8_t {
  Read,
  Lex,
  Parse,
  Check,
  Code,   // Check, with the ranges if the code is to be optimised
  Ranges, // they take more room than the tree, so they are kept only for those who read them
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
    return {source, ast, lowered, kinds, settings.codegen.integers};
  }
  // People are shown only the first few diagnostics, while other programs get them all.
  [[nodiscard]] Diagnostics firstDiagnostics() const;

  const Settings& settings;
  Timings timings;
  Diagnostics diagnostics;

  const Source source;
  std::optional<Tokens> tokens;
  Ast ast;
  NameKinds kinds;
  lowered::Lowered lowered; // if there are no errors
  analysis::Ranges ranges;

private:
  void read();
  void lex();
  void parse();
  void check(bool keepsRanges);
};

} // namespace whilec::driver
