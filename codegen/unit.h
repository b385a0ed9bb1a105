// One LLVM module on its way from the AST to machine code. Units share nothing, so each can have
// a thread.
#pragma once

#include <memory>
#include <string>

#include <llvm/IR/LLVMContext.h>
#include <llvm/IR/Module.h>
#include <llvm/IR/PassInstrumentation.h>
#include <llvm/Target/TargetMachine.h>

#include "codegen/ir/program.h"
#include "codegen/tuning/partitions.h"

namespace whilec::codegen {

// For this kind of processor in general, so that an executable runs on other machines too.
std::unique_ptr<llvm::TargetMachine> nativeMachine(unsigned level, bool withComments);

// Names make IR readable, and cost time where nobody reads it.
enum class Names : std::uint8_t { Keep, Discard };

class Unit {
public:
  // The plain translation.
  Unit(const Program& program, const Options& options, Names names);
  Unit(const Partitions& partitions, const Partition& partition, const Options& options);

  // True if it was large enough to be cut into pieces.
  bool cut();
  void optimise();
  // An object file or assembly text. This changes the IR, so it comes last.
  std::string machineCode(llvm::CodeGenFileType type);

  llvm::Module& module() { return *module_; }
  llvm::PassInstrumentationCallbacks& passCallbacks() { return passCallbacks_; }

private:
  llvm::LLVMContext context_;
  std::unique_ptr<llvm::Module> module_;
  unsigned level_;
  DebugMode debug_;
  Cpu cpu_;
  std::unique_ptr<llvm::TargetMachine> machine_;
  llvm::PassInstrumentationCallbacks passCallbacks_;
};

} // namespace whilec::codegen
