// The textbook engine: that of handout.h, with a `lex` that remembers each derivative that it
// makes.
#pragma once

#include "lexer/handout.h"

namespace whilec {

// The POSIX value of WhileRegs for a whole text.
regex::Match textbookValue(std::string_view text);

Tokens textbookTokens(std::string_view text);

} // namespace whilec
