// Regexes as text. parsePattern reads Exact and Compact back as the same regex with Syntax::Course,
// and Pattern with Syntax::Posix.
#pragma once

#include <string>

#include "lexer/regex/regex.h"

namespace whilec::regex {

enum class Notation : std::uint8_t {
  Exact,   // (0·(b·c)) + (1·c)   shows the nesting, which values follow
  Compact, // b + ab + aaa*b      as one writes it by hand
  Pattern, // b|ab|aaa*b          with no white space in it
  Spoken,  // a·«any character» + «the empty string»   says what 0, 1 and `.` mean
};

// The pool supplies the names of records; one whose name ends in a space is shown as a function, as
// in `der a (r)`. The text is cut with "…" past about `maxBytes`.
std::string show(const Pool& pool, Regex r, Notation notation = Notation::Exact,
                 std::size_t maxBytes = std::string::npos);

// If so, the regexes 0 and 1 are shown as ∅ and ε.
inline bool hasDigitLetters(const Pool& pool) { return pool.isLetter('0') || pool.isLetter('1'); }

// As a pattern: `a`, `[a-z]`, `[^a]` or `.`.
std::string show(const CharSet& set);

} // namespace whilec::regex
