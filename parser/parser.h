// From tokens to the AST.
#pragma once

#include "lexer/diagnostic.h"
#include "lexer/lexer.h"
#include "parser/ast.h"

namespace whilec {

// Always gives a tree. If it reports errors, the tree is that of the program once repaired, with
// Invalid nodes in their places.
Ast parse(const Source& source, const Tokens& tokens, Diagnostics& diagnostics);
// The same, without holding all the tokens at once.
Ast parse(TokenReader tokens, Diagnostics& diagnostics);

} // namespace whilec
