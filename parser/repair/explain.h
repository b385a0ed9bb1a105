// What to say about a small edit. To insert `)` becomes "unclosed `(`: expected `)`, but found
// `;`", with a note at the `(`. To delete the second of two `do` becomes "`do` is written twice".
#pragma once

#include "parser/repair/trial.h"

namespace whilec::repair {

// `context` holds the words that are open where the repair starts.
Diagnostic explain(const Draft& draft, const Repair& repair, const Failure& failure,
                   const Context& context);

// The same piece of the program after each repair, such as `(a + b / 2)` and `(a + b) / 2`.
Rival compareReadings(const Draft& draft, const Repair& best, const Repair& rival);

// For when no repair is known: "expected …, but found …".
Diagnostic explainFailure(const Draft& draft, const Failure& failure);

} // namespace whilec::repair
