// `lex` with every step kept, for people to look at.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "lexer/regex/simplify.h"

namespace whilec::regex {

struct TraceLimits {
  std::uint64_t regexSize = 10'000;
  std::size_t valueBytes = std::string::npos;
  std::size_t rectificationCases = 8;
};

// One character. The values are filled in only if the whole text matches.
struct TraceStep {
  char32_t character;
  Regex derivative;
  Regex simplified;
  std::vector<std::string> rectification; // its cases
  std::string simplifiedValue;            // the value of `simplified` for the rest of the text
  std::string derivativeValue;            // the same, rectified
};

enum class TraceOutcome : std::uint8_t {
  Matched,
  Died,        // the last step's derivative is zeroable
  NotNullable, // the text ended too soon
  TooBig,      // the last step's derivative passed the size limit
};

struct Trace {
  TraceOutcome outcome;
  std::vector<TraceStep> steps;
  std::string value; // of the regex itself
};

Trace trace(Pool& pool, Regex r, std::u32string_view text, Simp level, TraceLimits limits = {});

} // namespace whilec::regex
