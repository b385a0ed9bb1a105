// What makes a well-formed tree a valid program: each name is assigned somewhere, an array is never
// used as a number, and a number never as a condition.
#pragma once

#include "parser/check.h"

namespace whilec::analysis {

// Is shown two kinds of error before they are reported, and may add a guess at what was meant.
class Adviser {
public:
  virtual ~Adviser() = default;
  // `around` is the `!`, `&&` or `||` around it, if any.
  virtual void onNumberAsCondition(ExprId /*number*/, const Expr* /*around*/,
                                   Diagnostic& /*error*/) const {}
  virtual void onUnknownName(const NameKinds& /*kinds*/, NameId /*name*/, NameKind /*wanted*/,
                             Diagnostic& /*error*/) const {}
};

NameKinds checkNamesAndTypes(const Source& source, const Ast& ast, IntMode mode,
                             Diagnostics& diagnostics, const Adviser& adviser = {});

} // namespace whilec::analysis
