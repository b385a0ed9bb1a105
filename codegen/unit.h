// One LLVM module on its way from the AST to machine code. Units share nothing, so each can have
// a thread.
#pragma once

#include <memory>
#include <string>

#include <llvm/IR/LLVMContext.h>
#include <llvm/IR/Module.h>
#include <llvm/Target/TargetMachine.h>

#include "codegen/program.h"
#include "codegen/tuning/split.h"

namespace whilec::codegen {

// Names make IR readable, and cost time where nobody reads it.
enum class Names : std::uint8_t { Keep, Discard };

class Unit {
public:
  // Generates the IR.
  Unit(const Program& program, Options options, const Split& split, const Part& part, Names names);

  void optimise();
  // An object file or assembly text. This changes the IR, so it comes last.
  std::string machineCode(llvm::CodeGenFileType type);

  llvm::Module& module() { return module_; }

private:
  llvm::LLVMContext context_;
  llvm::Module module_;
  unsigned level_;
  std::unique_ptr<llvm::TargetMachine> machine_;
};

} // namespace whilec::codegen
