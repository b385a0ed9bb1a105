// --no-runtime: the program's own IR or assembly, with each statement's source above its code.
#pragma once

#include "codegen/ir/program.h"
#include "driver/core/text/text_stream.h"

namespace whilec::driver {

void dumpProgramAlone(const codegen::Program& program, const codegen::Options& options,
                      bool asAssembly, TextStream& out);

} // namespace whilec::driver
