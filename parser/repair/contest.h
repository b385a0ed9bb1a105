// Chooses among the repairs that are proposed for one error, and says how sure the choice is.
//
// The best repair is the one after which the parse gets furthest; among those, the one that leaves
// the fewest oddities; and among those, the one for the likeliest mistake. An oddity is something
// that parses but is hardly meant: a number as a condition, a name that is never assigned or
// appears only once, brackets that do nothing, an unmatched brace, or a statement that is indented
// as if it stood somewhere else.
//
// A rival is a repair that does just as well, for a mistake that is about as likely, but gives
// another tree. In `(a + b / 2`, a `)` at the end and a `)` after `b` are rivals. A fix is safe if
// it is exact, has no rival and agrees with the indentation. Every other fix is a guess.
#pragma once

#include "parser/repair/trial.h"

namespace whilec::repair {

struct Proposal {
  Repair repair;
  // A habit brings its own words, and the pattern that found it.
  std::optional<Diagnostic> error = {};
  std::string_view pattern = {};
};

struct Verdict {
  Proposal best;
  std::optional<Repair> rival;
};

// Of two that are equal in every way, the first wins. There is no verdict if none gets anywhere.
std::optional<Verdict> choose(const Draft& draft, const KnownNames& names, Trials& trials,
                              std::size_t error, const std::vector<Proposal>& proposals);

} // namespace whilec::repair
