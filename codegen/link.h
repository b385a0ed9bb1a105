// From object files to an executable that needs only the C library, and GMP for --int=big.
#pragma once

#include <string>

#include "codegen/compile.h"

namespace whilec::codegen {

enum class Linker : std::uint8_t {
  Auto, // lld if it can be used, and otherwise cc
  Lld,  // inside this process, which saves most of a small program's compile time
  Cc,   // the program that $CC names, or `cc`
};

// The executable's bytes. Throws a CodegenError.
std::string link(const Objects& objects, IntMode mode, Linker linker);

} // namespace whilec::codegen
