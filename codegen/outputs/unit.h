// One LLVM module on its way from the AST to machine code. Units share nothing, so each can have
// a thread.
#pragma once

#include <functional>
#include <memory>
#include <string>

#include <llvm/IR/LLVMContext.h>

#include "codegen/outputs/target.h"

namespace whilec::codegen {

// Names make IR readable, and cost time where nobody reads it.
enum class Names : std::uint8_t { Keep, Discard };

class Unit {
public:
  // The translation, with the numbers and the debugging information that the options call for.
  Unit(const Program& program, const Options& options, Names names);
  // A part of one that has been cut.
  using Load = std::function<std::unique_ptr<llvm::Module>(llvm::LLVMContext&)>;
  Unit(const Load& load, const Options& options);

  void optimise() { target_.optimise(*module_, passCallbacks_); }
  // An object file or assembly text. This changes the IR, so it comes last.
  std::string machineCode(llvm::CodeGenFileType type) {
    return target_.machineCode(*module_, type);
  }

  llvm::Module& module() { return *module_; }
  llvm::PassInstrumentationCallbacks& passCallbacks() { return passCallbacks_; }

private:
  llvm::LLVMContext context_;
  std::unique_ptr<llvm::Module> module_;
  Target target_;
  llvm::PassInstrumentationCallbacks passCallbacks_;
};

} // namespace whilec::codegen
