// The passes' warnings wait here until the whole program is read, since what one pass finds can
// show that another's suspicion is wrong, or that both mean the same mistake.
#pragma once

#include <set>
#include <tuple>
#include <vector>

#include "lexer/diagnostic.h"

namespace whilec::analysis {

class PendingWarnings {
public:
  // If the warning is true only of code that runs, `ifReached` is a place in that code.
  void add(Diagnostic warning, std::optional<std::uint32_t> ifReached = std::nullopt) {
    pending_.push_back({std::move(warning), ifReached});
  }
  // A body whose condition is never true.
  void neverRuns(Range body) { deadBodies_.push_back(body); }

  // Of several with one code and one place, only the first is reported.
  void report(Diagnostics& diagnostics) &&;

private:
  struct Pending {
    Diagnostic warning;
    std::optional<std::uint32_t> ifReached;
  };

  std::vector<Pending> pending_;
  std::vector<Range> deadBodies_;
  std::set<std::tuple<std::uint32_t, std::uint32_t, std::string_view>> settled_;
};

} // namespace whilec::analysis
