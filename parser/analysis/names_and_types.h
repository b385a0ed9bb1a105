// What makes a well-formed tree a valid program: each name is assigned somewhere, an array is never
// used as a number, and a number never as a condition.
#pragma once

#include "parser/check.h"

namespace whilec::analysis {

NameKinds checkNamesAndTypes(const Source& source, const Ast& ast, IntMode mode,
                             Diagnostics& diagnostics);

} // namespace whilec::analysis
