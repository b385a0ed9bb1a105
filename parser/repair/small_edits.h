// The repairs that know nothing about other languages: one word inserted, deleted, replaced or
// swapped with its neighbour.
#pragma once

#include "parser/repair/contest.h"

namespace whilec::repair {

// For the words from `first` up to the one at which the parse failed, the nearest to it first.
std::vector<Proposal> smallEdits(const Draft& draft, const KnownNames& names, std::size_t first,
                                 std::size_t error);

// The last resort: ways to leave these words out. None is offered as a fix.
std::vector<Proposal> skips(std::size_t start, std::size_t end);

} // namespace whilec::repair
