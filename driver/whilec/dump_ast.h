// --emit=ast
#pragma once

#include <llvm/Support/raw_ostream.h>

#include "driver/whilec/command_line.h"

namespace whilec::driver {

void dumpAst(const Source& source, const Ast& ast, Format format, llvm::raw_ostream& out);

} // namespace whilec::driver
