// Pruning by length, for when derivatives outgrow the cache.
//
// A regex such as (a?){5000}a{5000} gains an alternative with each character, and nearly all of
// them are too long or too short for the text that is left. Turning those into 0 changes no value
// for that text. It would spoil a cached step, which must serve any text, so it is done only when
// the cache is being dropped anyway.
#pragma once

#include <cstdint>

#include "lexer/regex/regex.h"

namespace whilec::regex {

// In characters, both included.
struct Lengths {
  std::uint64_t shortest;
  std::uint64_t longest;
  auto operator<=>(const Lengths&) const = default;
};

// A copy of r in the pool that has the same values for every string of the wanted lengths.
Regex prunedCopy(Pool& pool, Regex r, Lengths wanted);

} // namespace whilec::regex
