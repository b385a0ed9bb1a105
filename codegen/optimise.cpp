#include "codegen/optimise.h"

#include <fmt/format.h>
#include <llvm/Passes/PassBuilder.h>
#include <llvm/Support/CommandLine.h>

#include "codegen/ir/llvm_errors.h"
#include "codegen/tuning/effort.h"
#include "codegen/tuning/passes.h"

namespace whilec::codegen {
namespace {

struct OwnPass {
  llvm::StringLiteral name; // for the page's list of passes
  bool (*run)(llvm::Function&, llvm::FunctionAnalysisManager&);
};

constexpr OwnPass copyVariablesPass = {"copy-variables", copyVariables};
constexpr OwnPass mergeStepsPass = {"merge-steps", mergeSteps};
constexpr OwnPass solveLoopsPass = {"solve-loops", solveLoops};
constexpr OwnPass hoistLoopChecksPass = {"hoist-loop-checks", hoistLoopChecks};
constexpr OwnPass vectoriseLoopsPass = {"vectorise-loops", vectoriseLoops};
constexpr OwnPass hoistArmChecksPass = {"hoist-arm-checks", hoistArmChecks};

// LLVM knows a pass by its type, so each of ours gets one.
template <const OwnPass& Pass>
struct Tuning : llvm::PassInfoMixin<Tuning<Pass>> {
  static llvm::StringRef name() { return Pass.name; }
  llvm::PreservedAnalyses run(llvm::Function& function, llvm::FunctionAnalysisManager& analyses) {
    return Pass.run(function, analyses) ? llvm::PreservedAnalyses::none()
                                        : llvm::PreservedAnalyses::all();
  }
};

// Our passes, with those of LLVM's that prepare for them: they want the variables in registers,
// and each check once.
llvm::ModulePassManager tuningPasses(llvm::PassBuilder& builder, const llvm::Module& module,
                                     unsigned level) {
  // A debugger would look at the globals, and miss what happens to the copies.
  const bool isDebugged = llvm::any_of(module.globals(), [](const llvm::GlobalVariable& global) {
    return global.hasMetadata(llvm::LLVMContext::MD_dbg);
  });
  llvm::FunctionPassManager passes;
  const auto addFromLlvm = [&](llvm::StringRef list) {
    throwIfFailed(builder.parsePassPipeline(passes, list));
  };

  if (!isDebugged) passes.addPass(Tuning<copyVariablesPass>());
  addFromLlvm("sroa");
  addFromLlvm("early-cse<memssa>,simplifycfg");
  passes.addPass(Tuning<mergeStepsPass>());
  addFromLlvm("simplifycfg,adce");
  if (level > 1) {
    addFromLlvm("loop-simplify");
    passes.addPass(Tuning<solveLoopsPass>());
    passes.addPass(Tuning<hoistLoopChecksPass>());
    passes.addPass(Tuning<vectoriseLoopsPass>());
    passes.addPass(Tuning<hoistArmChecksPass>());
  }
  llvm::ModulePassManager whole;
  whole.addPass(llvm::createModuleToFunctionPassAdaptor(std::move(passes)));
  return whole;
}

constexpr std::string_view briefPasses =
    "function(sroa,instcombine<no-verify-fixpoint>,simplifycfg,loop-mssa(loop-rotate,licm),gvn,"
    "loop-mssa(licm),dse,reassociate,instcombine<no-verify-fixpoint>,simplifycfg<switch-to-lookup>"
    ")";

// Each check is one more way out of a loop. LLVM has only a command-line option for this.
bool allowUnrollingWithChecks() {
  llvm::cl::Option* option = llvm::cl::getRegisteredOptions().lookup("unroll-runtime-multi-exit");
  return option != nullptr && !option->addOccurrence(0, option->ArgStr, "true");
}

// The function that a pass is working on, given what a callback is told, or null for a whole
// module.
const llvm::Function* functionOf(const llvm::Any& unit) {
  if (const auto* const* loop = llvm::any_cast<const llvm::Loop*>(&unit))
    return (*loop)->getHeader()->getParent();
  const auto* const* function = llvm::any_cast<const llvm::Function*>(&unit);
  return function != nullptr ? *function : nullptr;
}

} // namespace

void optimise(llvm::Module& module, llvm::TargetMachine& machine, unsigned level,
              llvm::PassInstrumentationCallbacks& callbacks) {
  if (level == 0) return; // LLVM's -O0 pipeline has nothing to do for this IR

  [[maybe_unused]] static const bool isAllowed = allowUnrollingWithChecks();
  std::optional<Effort> only;
  callbacks.registerShouldRunOptionalPassCallback(
      [&](llvm::StringRef /*pass*/, const llvm::Any& unit) {
        const llvm::Function* function = functionOf(unit);
        return function == nullptr || (effortFor(*function) != Effort::None &&
                                       only.value_or(effortFor(*function)) == effortFor(*function));
      });
  llvm::PipelineTuningOptions tuning;
  tuning.LoopVectorization = tuning.SLPVectorization = tuning.LoopUnrolling = level > 1;
  llvm::PassBuilder builder(&machine, tuning, std::nullopt, &callbacks);

  llvm::LoopAnalysisManager loops;
  llvm::FunctionAnalysisManager functions;
  llvm::CGSCCAnalysisManager callGraph;
  llvm::ModuleAnalysisManager modules;
  builder.registerModuleAnalyses(modules);
  builder.registerCGSCCAnalyses(callGraph);
  builder.registerFunctionAnalyses(functions);
  builder.registerLoopAnalyses(loops);
  builder.crossRegisterProxies(loops, functions, callGraph, modules);

  const auto run = [&](std::string_view pipeline, Effort effort) {
    if (llvm::none_of(module, [&](const llvm::Function& function) {
          return !function.isDeclaration() && effortFor(function) == effort;
        }))
      return;
    only = effort;
    llvm::ModulePassManager passes;
    throwIfFailed(builder.parsePassPipeline(passes, pipeline));
    passes.run(module, modules);
  };
  tuningPasses(builder, module, level).run(module, modules);
  run(briefPasses, Effort::Brief);
  run(fmt::format("default<O{}>", level), Effort::Full);
}

} // namespace whilec::codegen
