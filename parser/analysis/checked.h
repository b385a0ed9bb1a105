// What the analyses, the translation and the interpreter all start from.
#pragma once

#include "parser/check.h"

namespace whilec::analysis {

// A program whose names and types have no errors.
struct Checked {
  const Source& source;
  const Ast& ast;
  const NameKinds& kinds;
  IntMode mode;
};

} // namespace whilec::analysis
