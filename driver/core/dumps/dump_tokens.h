// --dump-tokens
#pragma once

#include "driver/core/text/token_printer.h"
#include "lexer/lexer.h"

namespace whilec::driver {

void dumpTokens(TokenReader tokens, TokenFormat format, bool withBlanks, TextStream& out);

} // namespace whilec::driver
