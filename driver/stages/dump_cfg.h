// --emit=cfg: the control-flow graph, for Graphviz.
#pragma once

#include "codegen/ir/program.h"
#include "driver/core/text/text_stream.h"

namespace whilec::driver {

void dumpCfg(const codegen::Program& program, const codegen::Options& options, TextStream& out);

} // namespace whilec::driver
