#include "codegen/lists/portable_passes.h"

#include <algorithm>
#include <array>

#include <llvm/Analysis/AssumptionCache.h>
#include <llvm/Analysis/BasicAliasAnalysis.h>
#include <llvm/Analysis/BlockFrequencyInfo.h>
#include <llvm/Analysis/BranchProbabilityInfo.h>
#include <llvm/Analysis/MemoryDependenceAnalysis.h>
#include <llvm/Analysis/MemorySSA.h>
#include <llvm/Analysis/OptimizationRemarkEmitter.h>
#include <llvm/Analysis/PostDominators.h>
#include <llvm/Analysis/ScalarEvolution.h>
#include <llvm/Analysis/TargetLibraryInfo.h>
#include <llvm/Analysis/TargetTransformInfo.h>
#include <llvm/IR/Module.h>
#include <llvm/Transforms/InstCombine/InstCombine.h>
#include <llvm/Transforms/Scalar/ADCE.h>
#include <llvm/Transforms/Scalar/EarlyCSE.h>
#include <llvm/Transforms/Scalar/GVN.h>
#include <llvm/Transforms/Scalar/InstSimplifyPass.h>
#include <llvm/Transforms/Scalar/LICM.h>
#include <llvm/Transforms/Scalar/LoopPassManager.h>
#include <llvm/Transforms/Scalar/LoopRotation.h>
#include <llvm/Transforms/Scalar/SCCP.h>
#include <llvm/Transforms/Scalar/SROA.h>
#include <llvm/Transforms/Scalar/SimplifyCFG.h>
#include <llvm/Transforms/Utils/LCSSA.h>
#include <llvm/Transforms/Utils/LoopSimplify.h>
#include <llvm/Transforms/Utils/Mem2Reg.h>

#include "codegen/llvm_versions.h"

namespace whilec::codegen {
namespace {

using Passes = llvm::FunctionPassManager;

struct PortablePass {
  std::string_view name;
  llvm::StringRef (*className)(); // which is what LLVM tells a callback
  void (*addTo)(Passes&);
};

template <typename Pass>
constexpr PortablePass plain(std::string_view name) {
  return {name, Pass::name, [](Passes& passes) { passes.addPass(Pass()); }};
}

constexpr auto portablePasses = std::to_array<PortablePass>({
    plain<llvm::PromotePass>("mem2reg"),
    {"sroa", llvm::SROAPass::name,
     [](Passes& passes) { passes.addPass(llvm::SROAPass(llvm::SROAOptions::ModifyCFG)); }},
    plain<llvm::SCCPPass>("sccp"),
    plain<llvm::InstSimplifyPass>("instsimplify"),
    plain<llvm::InstCombinePass>("instcombine"),
    plain<llvm::SimplifyCFGPass>("simplifycfg"),
    plain<llvm::EarlyCSEPass>("early-cse"),
    plain<llvm::GVNPass>("gvn"),
    {"loop-rotate", llvm::LoopRotatePass::name,
     [](Passes& passes) {
       passes.addPass(llvm::createFunctionToLoopPassAdaptor(llvm::LoopRotatePass()));
     }},
    {"licm", llvm::LICMPass::name,
     [](Passes& passes) {
       const bool withMemorySsa = true;
       passes.addPass(llvm::createFunctionToLoopPassAdaptor(llvm::LICMPass(llvm::LICMOptions()),
                                                            withMemorySsa));
     }},
    plain<llvm::ADCEPass>("adce"),
    // A pass on loops runs these two first.
    plain<llvm::LoopSimplifyPass>("loop-simplify"),
    plain<llvm::LCSSAPass>("lcssa"),
});

template <typename... Analyses>
void registerAll(llvm::FunctionAnalysisManager& manager) {
  (manager.registerPass([] { return Analyses(); }), ...);
}

} // namespace

std::vector<std::string_view> portablePassNames() {
  std::vector<std::string_view> names = {"textbook"};
  for (const PortablePass& pass : portablePasses) names.push_back(pass.name);
  return names;
}

bool isPortablePass(std::string_view name) {
  return std::ranges::count(portablePasses, name, &PortablePass::name) > 0;
}

// LLVM's PassBuilder would set all this up, but it brings every pass that there is with it.
void runPortablePass(std::string_view name, llvm::Module& module,
                     llvm::PassInstrumentationCallbacks& callbacks) {
  using namespace llvm;
  for (const PortablePass& pass : portablePasses)
    callbacks.addClassToPassName(pass.className(), pass.name);
  LoopAnalysisManager loops;
  FunctionAnalysisManager functions;
  ModuleAnalysisManager modules;
  registerAll<AssumptionAnalysis, BasicAA, BlockFrequencyAnalysis, BranchProbabilityAnalysis,
              DominatorTreeAnalysis, LoopAnalysis, MemoryDependenceAnalysis, MemorySSAAnalysis,
              OptimizationRemarkEmitterAnalysis, PostDominatorTreeAnalysis, ScalarEvolutionAnalysis,
              TargetIRAnalysis, TargetLibraryAnalysis>(functions);
  registerVersionsOwnAnalyses(functions);
  functions.registerPass([] {
    AAManager aliases;
    aliases.registerFunctionAnalysis<BasicAA>();
    return aliases;
  });
  functions.registerPass([&] { return PassInstrumentationAnalysis(&callbacks); });
  functions.registerPass([&] { return LoopAnalysisManagerFunctionProxy(loops); });
  functions.registerPass([&] { return ModuleAnalysisManagerFunctionProxy(modules); });
  loops.registerPass([&] { return PassInstrumentationAnalysis(&callbacks); });
  loops.registerPass([&] { return FunctionAnalysisManagerLoopProxy(functions); });

  Passes passes;
  std::ranges::find(portablePasses, name, &PortablePass::name)->addTo(passes);
  for (Function& function : module)
    if (!function.isDeclaration()) passes.run(function, functions);
}

} // namespace whilec::codegen
