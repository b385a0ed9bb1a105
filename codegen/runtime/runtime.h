// The compiler's side of runtime.c and big.c.
#pragma once

#include <cstdint>

#include <llvm/IR/Module.h>

#include "parser/check.h"

namespace whilec::codegen {

enum class RuntimeFunction : std::uint8_t {
  Start,
  Finish,
  WriteText,
  WriteNumber,
  WriteCharacter,
  Read,
  New,
  BigLiteral,
  BigRead,
  BigWrite,
  BigNew,
  // These keep the caller's registers.
  BigArithmetic,
  BigAssign,
  BigStore,
  BigCompare,
  // These do not return.
  Overflow,
  OverflowInSteps,
  ZeroDivisor,
  BadIndex,
  BigOutOfRange,
};

llvm::StringRef nameOf(RuntimeFunction function);

// Declares the function in the module, with what the optimiser may assume about it.
llvm::Function* declareRuntime(llvm::Module& module, RuntimeFunction function);

// Adds the definitions that the module uses, so that it stands alone.
void linkRuntime(llvm::Module& module, IntMode mode);

} // namespace whilec::codegen
