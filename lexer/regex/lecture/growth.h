// What a match costs: by derivatives, and by the backtracking that most libraries use.
#pragma once

#include <optional>
#include <string_view>

#include "lexer/regex/simplify.h"

namespace whilec::regex {

// The size of the largest derivative on the way through the text, unless one passes the limit.
std::optional<std::uint64_t> largestDerivative(const Pool& pool, Regex r, std::u32string_view text,
                                               Simp level, std::uint64_t limit);

// The regex nodes that a plain backtracking matcher visits, unless they pass the limit. It tries
// the left side and the longer repetition first, and knows no complements.
std::optional<std::uint64_t> backtrackingSteps(Regex r, std::u32string_view text,
                                               std::uint64_t limit);

} // namespace whilec::regex
