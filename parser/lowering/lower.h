// From the tree to the lowered program.
#pragma once

#include "parser/lowering/lowered.h"

namespace whilec::lowered {

// The tree must have no errors.
Lowered lower(const Ast& ast);

} // namespace whilec::lowered
