// --emit=ast
#pragma once

#include "driver/common/text_stream.h"
#include "driver/whilec/command_line.h"

namespace whilec::driver {

void dumpAst(const Source& source, const Ast& ast, Format format, TextStream& out);

} // namespace whilec::driver
