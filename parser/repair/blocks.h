// Mistakes in the blocks. The parser notices these far from where they were made, so they are
// found beforehand, with the help of the indentation:
//
//     while n > 0 do {
//       n -= 1;
//     write n
//
// The parser misses the `}` at the end of the file. But the last line steps out of the block, so
// the brace belongs before it. A program on one line gives no such clue, and is left to the small
// edits.
#pragma once

#include "parser/repair/known_names.h"

namespace whilec::repair {

// Turns `begin … end`, `do … od`, `then … fi` and their kin into braces.
void mendBlockWords(Draft& draft, const KnownNames& names);

// A place where the indentation says that a brace is missing, or is one too many.
struct BraceClue {
  enum class Kind : std::uint8_t { MissingOpener, MissingCloser, Surplus };
  enum class Strength : std::uint8_t {
    Faint,   // a `}` does not line up with its `{`
    Weak,    // the layout points here, but the braces nearby already match as they are
    Fair,    // a line steps out of a block, or a body ends where no `}` belongs
    Strong,  // a brace is written twice
    Certain, // a `}` lines up with a header that has no `{`
  };
  Kind kind;
  std::uint32_t offset; // of the word that should follow the missing brace, or of the surplus one
  Range partner;        // the brace that the missing one would match
  Strength strength;
  bool hasRival = false; // another place is just as likely
};

// The likeliest clues, as many as there are braces unmatched, in source order.
std::vector<BraceClue> findBraceClues(const Draft& draft);

// `index` is that of the clue's word.
Repair repairFor(const Draft& draft, const BraceClue& clue, std::size_t index);

} // namespace whilec::repair
