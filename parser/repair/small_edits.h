// The repairs that know nothing about why a mistake was made: one word inserted, deleted, replaced
// or swapped with its neighbour. Each has a cost, which is low for the slips that people make often
// and high for an edit that throws away what they wrote.
#pragma once

#include <vector>

#include "parser/repair/draft.h"

namespace whilec::repair {

// For the words from `earliest` up to the one at which the parse failed.
std::vector<Repair> smallEdits(const Draft& draft, std::size_t earliest, std::size_t error);

// The last resort: ways to give up on the rest of the statement. None is offered as a fix.
std::vector<Repair> skips(const Draft& draft, std::size_t earliest, std::size_t error);

// The index of the word that ends the statement or the header that this word is in.
std::size_t clauseEnd(const Draft& draft, std::size_t index);

} // namespace whilec::repair
