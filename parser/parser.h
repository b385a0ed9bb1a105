// From tokens to the AST.
#pragma once

#include "lexer/diagnostic.h"
#include "lexer/token.h"
#include "parser/ast.h"

namespace whilec {

// For statements and for expressions. Lists and chains are not nesting.
inline constexpr std::uint32_t maxNesting = 256;

// Always gives a tree. If it reports errors, the tree has Invalid nodes in their places.
Ast parse(const Source& source, const Tokens& tokens, Diagnostics& diagnostics);

} // namespace whilec
