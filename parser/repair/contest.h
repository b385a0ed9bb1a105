// Chooses among the repairs that are proposed for one error, and says how sure the choice is.
//
// `y := (a + b / 2; write y` fails at the `;`. Some of the proposals, and how they do:
//
//     y := (a + b / 2); write y     parses to the end, with nothing odd: the best
//     y := (a + b) / 2; write y     does just as well, and gives another tree: a rival
//     y := (a) + b / 2; write y     parses too, but its brackets do nothing: an oddity
//     y := (a + b / 2 write y       gets no further
//
// Each test decides only among the winners of the one before:
//
//   1. How far does the parse get?
//   2. Is the result at odds with the layout, or does it leave a loop with an empty body?
//   3. How many oddities are left? An oddity parses but is hardly meant: a number as a condition, a
//      name that is never assigned or appears only once, brackets that do nothing, an unmatched
//      brace.
//   4. How likely is the mistake?
//
// A fix with a rival is a guess, whatever safety.h says.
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
