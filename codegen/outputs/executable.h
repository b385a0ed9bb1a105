// Links with the linker and the libraries that the options call for.
#pragma once

#include "codegen/ir/program.h"
#include "codegen/link.h"

namespace whilec::codegen {

struct Executable {
  std::string bytes;
  // With -g on macOS, whose linker leaves the DWARF behind in the objects. Otherwise it is empty.
  std::string debugInformation;
};

// Throws a CodegenError.
Executable executableOf(const Objects& objects, const Options& options);

} // namespace whilec::codegen
