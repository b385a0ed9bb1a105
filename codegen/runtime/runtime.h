// The compiler's side of runtime.c.
#pragma once

#include <cstdint>

#include <llvm/IR/Module.h>

namespace whilec::codegen {

enum class RuntimeFunction : std::uint8_t {
  Start,
  Finish,
  WriteText,
  WriteNumber,
  WriteCharacter,
  Read,
  New,
  // These do not return.
  Overflow,
  OverflowInSteps,
  ZeroDivisor,
  BadIndex,
};

llvm::StringRef nameOf(RuntimeFunction function);

// Declares the function in the module, with what the optimiser may assume about it.
llvm::Function* declareRuntime(llvm::Module& module, RuntimeFunction function);

// Adds the definitions that the module uses, so that it stands alone.
void linkRuntime(llvm::Module& module);

} // namespace whilec::codegen
