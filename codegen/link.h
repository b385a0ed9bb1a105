// From object files to an executable that needs only the C library, and GMP for --int=big.
#pragma once

#include <string>

#include "codegen/compile.h"

namespace whilec::codegen {

// The executable's bytes. Throws a CodegenError.
std::string link(const Objects& objects, IntMode mode, Linker linker);

} // namespace whilec::codegen
