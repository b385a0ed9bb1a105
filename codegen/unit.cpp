#include "codegen/unit.h"

#include <llvm/IR/LegacyPassManager.h>
#include <llvm/MC/TargetRegistry.h>
#include <llvm/Passes/PassBuilder.h>
#include <llvm/Passes/StandardInstrumentations.h>
#include <llvm/Support/TargetSelect.h>
#include <llvm/TargetParser/Host.h>

#include "codegen/ir/generator.h"
#include "codegen/llvm_versions.h"

namespace whilec::codegen {
namespace {

// For this kind of processor in general, so that an executable runs on other machines too.
std::unique_ptr<llvm::TargetMachine> nativeMachine(unsigned level, bool withComments) {
  [[maybe_unused]] static const bool failed =
      llvm::InitializeNativeTarget() || llvm::InitializeNativeTargetAsmPrinter();
  const llvm::Triple triple(llvm::sys::getProcessTriple());
  std::string problem;
  const llvm::Target* target = llvm::TargetRegistry::lookupTarget(tripleArgument(triple), problem);
  if (target == nullptr) throw CodegenError(problem);

  llvm::TargetOptions options;
  options.UseInitArray = true;
  options.MCOptions.AsmVerbose = withComments;
  // In assembly text, this form of `.file` is the one that every assembler takes.
  options.MCOptions.MCUseDwarfDirectory = llvm::MCTargetOptions::DisableDwarfDirectory;
  return std::unique_ptr<llvm::TargetMachine>(target->createTargetMachine(
      tripleArgument(triple), "generic", "", options, llvm::Reloc::PIC_, std::nullopt,
      llvm::CodeGenOpt::getLevel(static_cast<int>(level))
          .value_or(llvm::CodeGenOptLevel::Aggressive)));
}

} // namespace

Unit::Unit(const Program& program, Options options, const Split& split, const Part& part,
           Names names)
    : module_("program", context_), level_(part.worthOptimising ? options.optimisation : 0),
      // The comments on DWARF hold the source's path unquoted, and a line feed would end one.
      machine_(nativeMachine(level_, options.debug != DebugMode::Dwarf)) {
  context_.setDiscardValueNames(names == Names::Discard);
  module_.setSourceFileName(program.source.name());
  module_.setTargetTriple(tripleArgument(machine_->getTargetTriple()));
  module_.setDataLayout(machine_->createDataLayout());
  module_.setPICLevel(llvm::PICLevel::BigPIC);
  module_.setPIELevel(llvm::PIELevel::Large);
  options.optimisation = level_;
  Generator(module_, program, options, split).generate(part);
}

void Unit::optimise() {
  if (level_ == 0) return; // LLVM's -O0 pipeline has nothing to do for this IR

  llvm::PassInstrumentationCallbacks callbacks;
  llvm::OptNoneInstrumentation skipUnoptimised(false);
  skipUnoptimised.registerCallbacks(callbacks);
  llvm::PipelineTuningOptions tuning;
  tuning.LoopVectorization = tuning.SLPVectorization = tuning.LoopUnrolling = level_ > 1;
  llvm::PassBuilder passes(machine_.get(), tuning, std::nullopt, &callbacks);

  llvm::LoopAnalysisManager loops;
  llvm::FunctionAnalysisManager functions;
  llvm::CGSCCAnalysisManager callGraph;
  llvm::ModuleAnalysisManager modules;
  passes.registerModuleAnalyses(modules);
  passes.registerCGSCCAnalyses(callGraph);
  passes.registerFunctionAnalyses(functions);
  passes.registerLoopAnalyses(loops);
  passes.crossRegisterProxies(loops, functions, callGraph, modules);

  using llvm::OptimizationLevel;
  const OptimizationLevel level = level_ == 1   ? OptimizationLevel::O1
                                  : level_ == 2 ? OptimizationLevel::O2
                                                : OptimizationLevel::O3;
  passes.buildPerModuleDefaultPipeline(level).run(module_, modules);
}

std::string Unit::machineCode(llvm::CodeGenFileType type) {
  llvm::SmallString<0> bytes;
  {
    llvm::raw_svector_ostream stream(bytes);
    llvm::legacy::PassManager passes;
    if (machine_->addPassesToEmitFile(passes, stream, nullptr, type))
      throw CodegenError("LLVM cannot write machine code for this processor");
    passes.run(module_);
  }
  return std::string(bytes);
}

} // namespace whilec::codegen
