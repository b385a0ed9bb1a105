// Indents a valid program as its tree is nested, and evens out the blanks between its tokens.
// Every token, comment and line end stays, so the result is formatted already.
#pragma once

#include "lexer/diagnostic.h"
#include "parser/ast.h"

namespace whilec::driver {

std::string formatted(const Source& source, const Ast& ast);

// The same as an edit for each line that changes, so that an editor keeps its cursor and its marks.
std::vector<Edit> formattingEdits(const Source& source, const Ast& ast);

} // namespace whilec::driver
