// Every difference between the LLVM versions that whilec builds with.
#pragma once

#include <llvm/Config/llvm-config.h>
#include <llvm/TargetParser/Triple.h>

namespace whilec::codegen {

// From LLVM 21, modules and targets take a Triple where they took its text.
#if LLVM_VERSION_MAJOR >= 21
inline llvm::Triple tripleArgument(const llvm::Triple& triple) { return triple; }
#else
inline std::string tripleArgument(const llvm::Triple& triple) { return triple.str(); }
#endif

} // namespace whilec::codegen
