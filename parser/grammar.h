// While's grammar. It stops at the first error; parser/repair/ then finds out what was meant.
#pragma once

#include "parser/cursor.h"

namespace whilec {

// One run of the grammar over some words. After a failure, the tree is what had been read by then.
struct Parse {
  Ast ast;
  std::optional<Failure> failure;
  std::vector<Range> unknownEscapes;
};

Parse parseUpToError(Cursor words);

} // namespace whilec
