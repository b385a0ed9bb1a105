// Indents a valid program as its tree is nested, and evens out the blanks between its tokens.
// Every token and line end stays, and the text of every comment, so the result is formatted
// already.
#pragma once

#include "driver/core/pipeline.h"
#include "lexer/diagnostic.h"

namespace whilec::driver {

std::string formatted(const Source& source, const Ast& ast);

// The same as an edit for each line that changes, so that an editor keeps its cursor and its marks.
std::vector<Edit> formattingEdits(const Source& source, const Ast& ast);

// Empty if a file may be rewritten. A layout that misleads is the only sign of what was meant.
std::string_view whyNotFormat(const Pipeline& program);

} // namespace whilec::driver
