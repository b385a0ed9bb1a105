// What the analyses, the translation and the interpreter all start from.
#pragma once

#include "parser/check.h"
#include "parser/lowering/match.h"

namespace whilec::analysis {

// A program whose names and types have no errors, and its lowered form.
struct Checked {
  const Source& source;
  ExtendedAst ast;
  const lowered::Lowered& lowered;
  const NameKinds& kinds;
  IntMode mode;
};

} // namespace whilec::analysis
