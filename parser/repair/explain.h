// What to say about a small edit. To insert `)` becomes "unclosed `(`: expected `)`, but found
// `;`", with a note at the `(`. To delete the second of two `do` becomes "`do` is written twice".
#pragma once

#include "parser/repair/trial.h"

namespace whilec::repair {

// `context` holds the words that are open where the repair starts.
Diagnostic explain(const Draft& draft, const Repair& repair, const Failure& failure,
                   const Context& context);

// The help for a guess that has a rival: "did you mean `(a + b / 2)`, or `(a + b) / 2`?"
std::string askWhich(const Draft& draft, const Repair& best, const Repair& rival);

// For when no repair is known: "expected …, but found …".
Diagnostic explainFailure(const Draft& draft, const Failure& failure);

} // namespace whilec::repair
