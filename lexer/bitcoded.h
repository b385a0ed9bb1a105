// The bit-coded engine: the value of WhileRegs for the whole text, as textbook.h gives, but faster.
#pragma once

#include <string_view>

#include "lexer/regex/bitcoded/bitcoded.h"
#include "lexer/token.h"

namespace whilec {

regex::Match bitcodedValue(std::string_view text);

Tokens bitcodedTokens(std::string_view text);

} // namespace whilec
