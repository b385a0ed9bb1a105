// --emit=passes
#pragma once

#include "codegen/ir/program.h"
#include "driver/core/text/text_stream.h"

namespace whilec::driver {

// Each pass that has changed the program, with its note and its diff.
void dumpPasses(const codegen::Program& program, const codegen::Options& options, TextStream& out);

// The textbook's passes and ours, each with its note.
void dumpPassNames(TextStream& out);

} // namespace whilec::driver
