// LLVM's back end, which turns IR into the instructions of one kind of processor.
#pragma once

#include <memory>
#include <string>

#include <llvm/IR/LegacyPassManager.h>
#include <llvm/IR/Module.h>
#include <llvm/Target/TargetMachine.h>

namespace whilec::codegen {

// For this kind of processor in general, so that an executable runs on other machines too.
std::unique_ptr<llvm::TargetMachine> nativeMachine(unsigned level, bool withComments);

// Says in the module which system it is for, and how that lays data out.
void describeMachineIn(llvm::Module& module, const llvm::TargetMachine& machine);

// An object file or assembly text. This changes the IR, so it comes last. The back end is a series
// of passes too, which it adds to `passes`.
std::string machineCodeOf(llvm::Module& module, llvm::TargetMachine& machine,
                          llvm::CodeGenFileType type,
                          std::unique_ptr<llvm::legacy::PassManager> passes =
                              std::make_unique<llvm::legacy::PassManager>());

} // namespace whilec::codegen
