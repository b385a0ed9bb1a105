// The warnings that the ranges lead to. A loop is walked several times before its intervals hold
// for every iteration, so they wait here as plain data, and the earlier ones are dropped.
#pragma once

#include "parser/analysis/arithmetic.h"
#include "parser/analysis/checked.h"

namespace whilec::analysis {

struct Finding {
  enum class Kind : std::uint8_t {
    Unassigned,
    ZeroDivisor,
    Overflow,
    BadIndex,
    NegativeSize,
    BadCharacter,
    DeadLoop,
    DeadBody, // no warning, but it rules some out
  };
  Kind kind;
  Range place;
  Interval value = {};
  Interval size = {};
  NameId name = {};
};

// Such as `i < n`. That `true` or `n % 2 == 0` always has one answer may well be meant.
bool isPlainTest(const ExtendedAst& ast, ExprId condition);

Diagnostic describe(const Checked& program, const Finding& finding);

} // namespace whilec::analysis
