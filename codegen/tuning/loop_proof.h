// Which checks of an innermost loop can be made once, before it starts.
//
// Say a counter moves in one direction towards a limit that the loop does not change, and an index
// such as `i * n + k` is linear in that counter. Then the index, and each of its parts, lies
// between its values at the two ends. If nothing overflows or is out of bounds at either end,
// nothing does in between. versioning.cpp tests the ends, and picks a copy of the loop with or
// without these checks, so a loop that will fail still fails at the same pass.
#pragma once

#include <optional>
#include <set>
#include <vector>

#include "parser/ast.h"

namespace whilec::codegen {

struct LoopProof {
  NameId counter;
  bool upwards;
  ExprId limit;
  bool reachesLimit;          // `<=`, not `<`
  std::optional<ExprId> step; // must turn out not negative; 1 if absent
  std::vector<ExprId> elements;

  // The operators and array names that need no check, by their offsets in the source.
  std::set<std::uint32_t> provenTokens;
  [[nodiscard]] bool covers(Range token) const { return provenTokens.contains(token.begin); }
};

// Recurses over operator chains, so the loop must be one that Split left uncut.
std::optional<LoopProof> proveLoop(const Ast& ast, StmtId loop);

} // namespace whilec::codegen
