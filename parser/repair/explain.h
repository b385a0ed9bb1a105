// What to say about a small edit.
#pragma once

#include "parser/repair/trial.h"

namespace whilec::repair {

// `context` holds the words that are open where the repair starts.
Diagnostic explain(const Draft& draft, const Repair& repair, const Failure& failure,
                   const Context& context);

// For when no repair is known: "expected …, but found …".
Diagnostic explainFailure(const Draft& draft, const Failure& failure);

} // namespace whilec::repair
