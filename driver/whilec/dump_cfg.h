// --emit=cfg: the control-flow graph, for Graphviz.
#pragma once

#include "codegen/program.h"
#include "driver/common/text_stream.h"

namespace whilec::driver {

void dumpCfg(const codegen::Program& program, const codegen::Options& options, TextStream& out);

} // namespace whilec::driver
