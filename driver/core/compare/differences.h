// The first place where a student's tokens or tree differ from ours.
#pragma once

#include "driver/core/compare/terms.h"
#include "lexer/diagnostic.h"
#include "lexer/token.h"

namespace whilec::driver {

std::optional<Diagnostic> firstDifference(const Source& source, const Tokens& ourTokens,
                                          const std::vector<Term>& theirTokens);

// The operands of `a - b - c`, where the student has `a - (b - c)`.
using RightChain = std::vector<Range>;

// What the course leaves free is no difference. Chains that are grouped to the right are added.
std::optional<Diagnostic> firstDifference(const Term& ourTree, const Term& theirTree,
                                          std::vector<RightChain>& chains);

// All those of arithmetic, whether or not the student has grouped them so.
std::vector<RightChain> chainsIn(const Term& ourTree);

} // namespace whilec::driver
