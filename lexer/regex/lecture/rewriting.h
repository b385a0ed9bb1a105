// `der` and `simp` as they are worked on a blackboard: one rule at a time.
#pragma once

#include <optional>
#include <string_view>

#include "lexer/regex/simplify.h"

namespace whilec::regex {

struct Rewrite {
  Regex result;
  std::string_view rule;
};

// The term `der c (r)`, which is yet to be worked out.
Regex pendingDerivative(Pool& pool, char32_t c, Regex r);

// Works out the leftmost pending derivative by one rule. Nothing if there is none left, and the
// term is then what `der` gives.
std::optional<Rewrite> derStep(Pool& pool, char32_t c, Regex term, Place at = {});

// Applies one rule, innermost and leftmost. Nothing if none applies, and r is then what `simp`
// gives.
std::optional<Rewrite> simpStep(Pool& pool, Regex r, Simp level);

} // namespace whilec::regex
