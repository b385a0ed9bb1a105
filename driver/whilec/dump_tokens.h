// --dump-tokens
#pragma once

#include <llvm/Support/raw_ostream.h>

#include "driver/whilec/command_line.h"

namespace whilec::driver {

void dumpTokens(const Source& source, const Tokens& tokens, Format format, bool withBlanks,
                llvm::raw_ostream& out);

} // namespace whilec::driver
