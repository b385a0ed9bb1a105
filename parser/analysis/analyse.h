// The stages between the syntax tree and the translation, in order.
#pragma once

#include "parser/analysis/checked.h"
#include "parser/analysis/facts.h"

namespace whilec::analysis {

struct Meaning {
  NameKinds kinds;
  lowered::Lowered lowered; // if there are no errors
  Ranges ranges;            // if they are kept

  [[nodiscard]] Checked of(const Source& source, const Ast& ast, IntMode mode) const {
    return {source, {ast, lowered}, lowered, kinds, mode};
  }
};

// The ranges take more room than the tree, so they are kept only for those who read them.
enum class KeepRanges : std::uint8_t { No, Yes };

// Checks the names and types, lowers the program, finds its ranges, and gives every warning.
Meaning checkLowerAndAnalyse(const Source& source, const Ast& ast, IntMode mode, KeepRanges keep,
                             Diagnostics& diagnostics);

} // namespace whilec::analysis
