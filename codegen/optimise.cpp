#include "codegen/optimise.h"

#include "codegen/ir/llvm_errors.h"

namespace whilec::codegen {
namespace {

llvm::PipelineTuningOptions optionsFor(bool widensLoops) {
  llvm::PipelineTuningOptions options;
  options.LoopVectorization = options.SLPVectorization = options.LoopUnrolling = widensLoops;
  return options;
}

} // namespace

Optimiser::Optimiser(llvm::TargetMachine& machine, bool widensLoops,
                     llvm::PassInstrumentationCallbacks* callbacks)
    : builder(&machine, optionsFor(widensLoops), std::nullopt, callbacks) {
  builder.registerModuleAnalyses(modules_);
  builder.registerCGSCCAnalyses(callGraph_);
  builder.registerFunctionAnalyses(functions_);
  builder.registerLoopAnalyses(loops_);
  builder.crossRegisterProxies(loops_, functions_, callGraph_, modules_);
}

void Optimiser::run(std::string_view passes, llvm::Module& module) {
  llvm::ModulePassManager pipeline;
  throwIfFailed(builder.parsePassPipeline(pipeline, passes));
  pipeline.run(module, modules_);
}

} // namespace whilec::codegen
