// The bit-coded lexer with its steps in a table. It gives the same bits as bitcoded.h.
//
// Bits grow with the text, but a derivative without its bits, its "shape", is one of finitely many.
// That is the state. Its "threads" are its ways to go on, each with the bits that led to it:
// ⟨x⟩1 + ⟨y⟩b has two. A step is worked out once, with placeholders such as x and y for the bits.
// It turns out that each new thread is one old thread and a few more bits. For (a + a·b)* on "ab":
//
//     step      new thread     continues     by the bits
//     a         0: (a + a·b)*      0           0 0        an iteration, which took the left side
//               1: b·(a + a·b)*    0           0 1        an iteration, which took the right side
//     b         0: (a + a·b)*      1           none
//     the end   the winner         0           1          no more iterations
//
// The way forwards only notes which steps it takes. The way back starts from the winner, and
// follows the "continues" column: threads 0, 1 and 0. Their bits, read from the top, are 0 1 1.
//
// So a character costs one lookup each way, and no regex is built: docs/performance.md compares it
// with the textbook engine. The table is never dropped, so a regex with too many shapes, such as
// [ab]*a[ab]{30}, ends in a LimitError.
#pragma once

#include <optional>
#include <string>

#include "lexer/regex/regex.h"

namespace whilec::regex {

// What decode() takes, if the text matches. Throws a LimitError if the table passes the budget for
// a whole automaton.
std::optional<std::string> matchingBits(const Pool& pool, Regex r, std::u32string_view text);

} // namespace whilec::regex
