// What may have been meant, where a name or a type is wrong.
#pragma once

#include "parser/check.h"

namespace whilec::analysis {

// The error for a number where a condition belongs. `parent` is the `&&` or `||` around it, if any.
Diagnostic numberAsCondition(const Source& source, const Ast& ast, ExprId number,
                             const ast::Binary* parent);

// If the unknown name is nearly that of a variable of this kind, puts that in the error's help.
void suggestName(const Ast& ast, const NameKinds& kinds, NameId id, NameKind kind,
                 Diagnostic& error);

} // namespace whilec::analysis
