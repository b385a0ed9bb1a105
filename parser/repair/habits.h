// Habits from other languages. habit_table.cpp has a row for each, pattern.h finds the rows that
// match, and habits.cpp turns a match into a repair.
#pragma once

#include "parser/repair/contest.h"
#include "parser/repair/habit_table.h"

namespace whilec::repair {

// The habits that reach the error, in the table's order. They start at a word from `start` on, or
// at one of the statements or bodies before that, but not before `earliest`.
std::vector<Proposal> findHabits(const Draft& draft, const KnownNames& names, std::size_t earliest,
                                 std::size_t start, std::size_t error);

} // namespace whilec::repair
