// Definite assignment: a warning where some path through the program reads a variable before it
// assigns it. Conditions are not evaluated, except that `while true` is left only by `break`.
#pragma once

#include "lexer/diagnostic.h"
#include "parser/ast.h"

namespace whilec {

void warnAboutUnassignedReads(const Ast& ast, Diagnostics& diagnostics);

} // namespace whilec
