// The lexer as the handout has it: `lex` on the whole text with WhileRegs, and the tokens read off
// its value.
#pragma once

#include <string_view>
#include <vector>

#include "lexer/regex/lex.h"
#include "lexer/token.h"

namespace whilec {

// The regex of each record, in the order of TokenKind.
std::vector<regex::Regex> tokenRegexes(regex::Pool& pool);

// One token: (k : …) + (i : …) + … + (err : …)
regex::Regex anyToken(regex::Pool& pool);

// WhileRegs itself: the star of anyToken.
regex::Regex whileRegs(regex::Pool& pool);

// Each record in a value of WhileRegs is a token.
Tokens tokensIn(const regex::Match& match);

Tokens lexAsInTheHandout(std::string_view text);

} // namespace whilec
