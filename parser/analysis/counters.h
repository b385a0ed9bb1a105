// How a loop counts, however it is written. These all count i up to n - 1:
//
//     for i := 0 upto n - 1 do …
//     while n > i do { …; i := 1 + i }
//     while true do { if i == n then break; …; i += 1 }
#pragma once

#include <array>

#include "parser/lowering/extended_ast.h"

namespace whilec::analysis {

// An expression and a constant that is added to it.
struct Offset {
  std::optional<ExprId> base;
  std::int64_t constant;
};

Offset split(const ExtendedAst& ast, ExprId id);

bool isVariable(const ExtendedAst& ast, std::optional<ExprId> id, NameId name);

// 1 or -1 if the statement, which assigns the counter, adds that to it. Otherwise 0.
std::int64_t stepOf(const ExtendedAst& ast, StmtId id, NameId counter);

// The loop goes on while `counter op limit`.
struct CounterTest {
  NameId counter;
  ComparisonOp op;
  Offset limit;
  bool isInBody; // as its first statement, `if … then break`
};
// Either side of a comparison may turn out to be the counter.
using CounterTests = std::array<std::optional<CounterTest>, 2>;
CounterTests counterTestsOf(const ExtendedAst& ast, const lowered::Lowered& lowered,
                            lowered::FormId loop);

} // namespace whilec::analysis
