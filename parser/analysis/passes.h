// The passes that give warnings, once the names and types are known to be right.
#pragma once

#include <memory>

#include "parser/analysis/ranges.h"
#include "parser/analysis/warnings.h"

namespace whilec::analysis {

// The tree may hold one slice of the program after another: see parser/slices.h. So what a pass
// remembers is names and places in the text, and never a node.
class Pass {
public:
  virtual ~Pass() = default;
  virtual void readTree() = 0;
  virtual void finish() {}
  // Once this is true, slices will not do.
  [[nodiscard]] virtual bool needsWholeTree() const { return false; }
};

// These two need no ranges: each warning is for a shape that is hardly ever what was meant.
// A variable that is never read, misleading indentation, and `x // 2`.
std::unique_ptr<Pass> typoFinder(const Checked& program, Warnings& warnings);
// A loop that nothing can end, and a loop or an index that goes past the end of an array.
std::unique_ptr<Pass> loopChecker(const Checked& program, Warnings& warnings);

// The warnings that follow from the ranges. It fills `ranges` in, unless that is empty.
std::unique_ptr<Pass> rangeFinder(const Checked& program, Warnings& warnings, Ranges& ranges);

} // namespace whilec::analysis
