// The optimiser and the back end, as the options choose them. Both need to know a processor, and
// target.cpp is for this one. WebAssembly has none of that, and driver/wasm/llvm/no_target.cpp
// stands in there.
#pragma once

#include <memory>
#include <string>

#include <llvm/IR/Module.h>
#include <llvm/IR/PassInstrumentation.h>

#include "codegen/ir/program.h"

namespace llvm {
class TargetMachine;
}

namespace whilec::codegen {

class Target {
public:
  Target(Options options, bool withComments);

  // Before the translation, and after it.
  void describeIn(llvm::Module& module) const;
  void addDebuggerScript(llvm::Module& module) const;

  // With the options' level, or their list of passes.
  void optimise(llvm::Module& module, llvm::PassInstrumentationCallbacks& callbacks) const;

  static bool makesMachineCode();
  // An object file or assembly text. This changes the IR, so it comes last.
  std::string machineCode(llvm::Module& module, llvm::CodeGenFileType type) const;

  // Throws a CodegenError if the list for --passes is wrong, or cannot be run here.
  static void checkPasses(std::string_view list);

private:
  Options options_;
  std::shared_ptr<llvm::TargetMachine> machine_;
};

} // namespace whilec::codegen
