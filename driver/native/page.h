// --emit=html: every stage's result as JSON, inside a page that draws it.
#pragma once

#include "codegen/ir/program.h"
#include "driver/core/text/text_stream.h"
#include "lexer/token.h"

namespace whilec::driver {

// The program may have errors; the page then has the stages before code generation.
void writePage(const codegen::Program& program, const Tokens& tokens,
               const Diagnostics& diagnostics, const codegen::Options& options, TextStream& out);

} // namespace whilec::driver
