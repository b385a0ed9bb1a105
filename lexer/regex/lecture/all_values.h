// Every way in which a regex matches a string, which is the reason for the POSIX rules.
// `(a + ab)·(b + 1)` has two values for "ab", and a lexer must choose one:
//
//   Seq(Right(Seq(Char(a), Char(b))), Right(Empty))   the POSIX value
//   Seq(Left(Char(a)), Left(Char(b)))                 loses: its first part is shorter
//
// A star has no empty iterations, or there would be infinitely many values. `r{n}` has them only at
// its end, to make up the count.
#pragma once

#include <string_view>

#include "lexer/regex/value.h"

namespace whilec::regex {

// The rule that decides at the first place where a value differs from the POSIX one.
enum class Loss : std::uint8_t {
  None,         // it is the POSIX value
  LongestMatch, // a first part, or an iteration, could be longer
  Priority,     // it goes right where the left alternative matches the same text
};

struct RankedValue {
  Value value;
  Loss loss;
};

struct AllValues {
  Values values; // they share their parts, so none may be taken apart
  std::vector<RankedValue> ranked;
};

// The best values, from the POSIX one down, and no more than `most`. The time does not depend on
// how many others there are. Throws a LimitError if the work passes the pool's budget.
AllValues allValues(Pool& pool, Regex r, std::u32string_view subject, std::size_t most);

} // namespace whilec::regex
