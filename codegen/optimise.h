// LLVM's optimiser. It is a series of passes, each of which rewrites the IR in one way, and may ask
// for analyses of it. A list of passes is written as for LLVM's `opt`: "mem2reg,gvn", say, or
// "default<O2>" for all that clang -O2 runs.
#pragma once

#include <string_view>

#include <llvm/Passes/PassBuilder.h>

namespace whilec::codegen {

class Optimiser {
public:
  // To widen a loop is to unroll it or give it vectors. The callbacks are told of each pass.
  explicit Optimiser(llvm::TargetMachine& machine, bool widensLoops = true,
                     llvm::PassInstrumentationCallbacks* callbacks = nullptr);

  // Throws a CodegenError if the list is wrong.
  void run(std::string_view passes, llvm::Module& module);

  llvm::PassBuilder builder;

private:
  // Each keeps the results of the analyses, for as long as no pass makes them untrue.
  llvm::LoopAnalysisManager loops_;
  llvm::FunctionAnalysisManager functions_;
  llvm::CGSCCAnalysisManager callGraph_;
  llvm::ModuleAnalysisManager modules_;
};

} // namespace whilec::codegen
