// Mistakes in the blocks. The parser notices these far from where they were made, so they are
// found beforehand, with the help of the indentation.
#pragma once

#include "parser/repair/known_names.h"

namespace whilec::repair {

// Turns `begin … end`, `do … od`, `then … fi` and their kin into braces.
void mendBlockWords(Draft& draft, const KnownNames& names);

// A place where the indentation says that a brace is missing, or is one too many.
struct BraceClue {
  enum class Kind : std::uint8_t { MissingOpener, MissingCloser, Surplus };
  Kind kind;
  std::uint32_t offset; // of the word that should follow the missing brace, or of the surplus one
  Range partner;        // the brace that the missing one would match
  int strength;
  bool hasRival = false; // another place is just as likely
};

// The likeliest clues, as many as there are braces unmatched, in source order.
std::vector<BraceClue> findBraceClues(const Draft& draft);

// `index` is that of the clue's word.
Repair repairFor(const Draft& draft, const BraceClue& clue, std::size_t index);

} // namespace whilec::repair
