// From the lowered program to LLVM IR, in one walk. Start with statements.cpp and expressions.cpp.
//
// The translation makes one function, `main`, with a check wherever the program's ranges do not
// show that none is needed. With no ranges, as at -O0, it has them all.
#pragma once

#include "codegen/ir/debug_info.h"
#include "codegen/ir/numbers.h"

namespace whilec::codegen {

void translate(const Program& program, const Options& options, Emitter& emit, Numbers& numbers,
               DebugInfo& debug);

} // namespace whilec::codegen
