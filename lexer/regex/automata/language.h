// Questions about the set of strings that a regex matches. Each searches the derivatives, and
// throws a LimitError if there are more than the pool's budget allows.
#pragma once

#include <optional>
#include <string>

#include "lexer/regex/regex.h"

namespace whilec::regex {

// Does r match nothing at all?
bool zeroable(const Pool& pool, Regex r);

struct Difference {
  std::u32string text;
  bool matchedByFirst; // and not by the second, or the other way round
};

// A shortest string that only one of the two matches, or nullopt if they are equivalent.
std::optional<Difference> difference(const Pool& pool, Regex first, Regex second);

// Matches those of r's strings that have only these letters, with the values that r gives them.
Regex bounded(Pool& pool, Regex r, const CharSet& letters);

} // namespace whilec::regex
