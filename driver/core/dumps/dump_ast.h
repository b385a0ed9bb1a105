// --emit=ast
#pragma once

#include "driver/core/settings.h"
#include "driver/core/text/text_stream.h"

namespace whilec::driver {

void dumpAst(const Source& source, const Ast& ast, Format format, TextStream& out);

} // namespace whilec::driver
