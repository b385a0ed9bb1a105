// The repairs that know nothing about other languages: one word inserted, deleted, replaced or
// swapped with its neighbour. `while n > 0 n -= 1` fails at the second `n`. Among some hundreds of
// proposals are `do`, `;` and `+` before it, and to swap it with the `0`. Only with `do` does the
// statement parse. An operand or an operator that is put in only stands for the missing one: it
// lets the parse go on, and is never offered as a fix.
#pragma once

#include "parser/repair/contest.h"

namespace whilec::repair {

// For the words from `first` up to the one at which the parse failed, the nearest to it first.
std::vector<Proposal> smallEdits(const Draft& draft, const KnownNames& names, std::size_t first,
                                 std::size_t error);

// The last resort: ways to leave these words out. None is offered as a fix.
std::vector<Proposal> skips(std::size_t start, std::size_t end);

} // namespace whilec::repair
