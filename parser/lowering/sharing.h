// A check on lower.cpp itself.
#pragma once

#include "parser/lowering/extended_ast.h"

namespace whilec::lowered {

// Throws a std::logic_error if an expression stands in two places. The ranges would
// keep the facts of only one of them, and the other could lose a check that it needs.
void requireNothingShared(const Source& source, const ExtendedAst& ast, const Lowered& program);

} // namespace whilec::lowered
