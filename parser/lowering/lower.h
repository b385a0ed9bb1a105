// From the tree to the lowered program.
#pragma once

#include "parser/lowering/lowered.h"

namespace whilec::lowered {

// The tree must have no errors. Its vectors grow by the nodes that the lowering makes.
Lowered lower(Ast& ast);

} // namespace whilec::lowered
