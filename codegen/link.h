// From object files to an executable that needs only the C library, and GMP for --int=big.
#pragma once

#include <string>

#include "codegen/outputs/compile.h"

namespace whilec::codegen {

struct Linked {
  std::string executable;
  // With -g on macOS, whose linker leaves the DWARF behind in the objects. Otherwise it is empty.
  std::string debugInformation;
};

// Throws a CodegenError.
Linked link(const Objects& objects, const Options& options);

} // namespace whilec::codegen
