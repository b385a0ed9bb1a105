// Habits from other languages. habit_table.cpp has a row for each, habit_pattern.h finds the rows
// that match, and habits.cpp turns a match into a repair.
//
// The row `^ X / = A $ => X := X / A` matches `n /= k + 1`, with n as X and `k + 1` as A. The
// repair leaves those words where they are, replaces `/=` by `:= n / (`, and adds a `)`. The
// brackets are needed since `+` binds more loosely than the `/` that now stands before it.
#pragma once

#include "parser/repair/contest.h"
#include "parser/repair/habit_table.h"

namespace whilec::repair {

// The habits that reach the error, in the table's order. They start at a word from `start` on, or
// at one of the statements or bodies before that, but not before `earliest`.
std::vector<Proposal> findHabits(const Draft& draft, const KnownNames& names, std::size_t earliest,
                                 std::size_t start, std::size_t error);

} // namespace whilec::repair
