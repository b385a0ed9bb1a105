// The passes of a textbook. They need to know no processor, so they give the same IR everywhere,
// WebAssembly included.
#pragma once

#include <string_view>
#include <vector>

#include <llvm/IR/PassInstrumentation.h>
#include <llvm/IR/PassManager.h>

namespace whilec::codegen {

std::vector<std::string_view> portablePassNames();
bool isPortablePass(std::string_view name);
void runPortablePass(std::string_view name, llvm::Module& module,
                     llvm::PassInstrumentationCallbacks& callbacks);

} // namespace whilec::codegen
