// The functions of the run-time support that a program calls. They are written in C, in
// codegen/runtime/, and this file declares them to LLVM.
#pragma once

#include <cstdint>

#include <llvm/IR/IRBuilder.h>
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
  BigLiteral,
  BigRead,
  BigWrite,
  BigNew,
  BigArithmetic,
  BigAssign,
  BigStore,
  BigCompare,
  Overflow,
  OverflowInSteps,
  ZeroDivisor,
  BadIndex,
  BigOutOfRange,
};

llvm::StringRef nameOf(RuntimeFunction function);

// Declares the function in the module, with what the optimiser may assume about it.
llvm::Function* declareRuntime(llvm::Module& module, RuntimeFunction function);

} // namespace whilec::codegen
