#include "codegen/optimise.h"

#include <fmt/format.h>
#include <llvm/Passes/PassBuilder.h>
#include <llvm/Support/CommandLine.h>

#include "codegen/llvm_errors.h"
#include "codegen/tuning/cut.h"
#include "codegen/tuning/passes.h"

namespace whilec::codegen {
namespace {

struct OwnPass {
  llvm::StringLiteral name;
  bool (*run)(llvm::Function&, llvm::FunctionAnalysisManager&);
};

constexpr auto ownPasses = std::to_array<OwnPass>({
    {"copy-variables", copyVariables},
    {"small-loops", copySmallLoops},
    {"merge-steps", mergeSteps},
    {"solve-loops", solveLoops},
    {"hoist-loop-checks", hoistLoopChecks},
    {"hoist-arm-checks", hoistArmChecks},
});

// LLVM knows a pass by its type.
template <std::size_t Index>
struct Tuning : llvm::PassInfoMixin<Tuning<Index>> {
  static llvm::StringRef name() { return ownPasses[Index].name; }
  llvm::PreservedAnalyses run(llvm::Function& function, llvm::FunctionAnalysisManager& analyses) {
    return ownPasses[Index].run(function, analyses) ? llvm::PreservedAnalyses::none()
                                                    : llvm::PreservedAnalyses::all();
  }
};

template <std::size_t... Indexes>
bool addOwnPass(llvm::StringRef name, llvm::FunctionPassManager& passes,
                std::index_sequence<Indexes...> /*all*/) {
  return ((name == ownPasses[Indexes].name && (passes.addPass(Tuning<Indexes>()), true)) || ...);
}

// Our passes want the variables in registers, and each check once.
std::string tuningPasses(const llvm::Module& module, unsigned level) {
  // A debugger would look at the globals, and miss what happens to the copies.
  const bool isDebugged = llvm::any_of(module.globals(), [](const llvm::GlobalVariable& global) {
    return global.hasMetadata(llvm::LLVMContext::MD_dbg);
  });
  const bool hasLargeCases = llvm::any_of(module, [](const llvm::Function& function) {
    return function.getCallingConv() == llvm::CallingConv::PreserveMost;
  });
  return fmt::format(
      "function({}sroa,{}early-cse<memssa>,simplifycfg,merge-steps,simplifycfg,adce{})",
      isDebugged ? "" : "copy-variables,",
      level > 1 && hasLargeCases ? "loop-simplify,small-loops," : "",
      level > 1 ? ",loop-simplify,solve-loops,hoist-loop-checks,hoist-arm-checks" : "");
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

} // namespace

const llvm::Function* functionOf(const llvm::Any& unit) {
  if (const auto* const* loop = llvm::any_cast<const llvm::Loop*>(&unit))
    return (*loop)->getHeader()->getParent();
  const auto* const* function = llvm::any_cast<const llvm::Function*>(&unit);
  return function != nullptr ? *function : nullptr;
}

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
  builder.registerPipelineParsingCallback(
      [](llvm::StringRef name, llvm::FunctionPassManager& passes,
         llvm::ArrayRef<llvm::PassBuilder::PipelineElement> /*inner*/) {
        return addOwnPass(name, passes, std::make_index_sequence<ownPasses.size()>());
      });

  llvm::LoopAnalysisManager loops;
  llvm::FunctionAnalysisManager functions;
  llvm::CGSCCAnalysisManager callGraph;
  llvm::ModuleAnalysisManager modules;
  builder.registerModuleAnalyses(modules);
  builder.registerCGSCCAnalyses(callGraph);
  builder.registerFunctionAnalyses(functions);
  builder.registerLoopAnalyses(loops);
  builder.crossRegisterProxies(loops, functions, callGraph, modules);

  const auto run = [&](std::string_view pipeline, std::optional<Effort> effort) {
    if (effort && llvm::none_of(module, [&](const llvm::Function& function) {
          return !function.isDeclaration() && effortFor(function) == effort;
        }))
      return;
    only = effort;
    llvm::ModulePassManager passes;
    throwIfFailed(builder.parsePassPipeline(passes, pipeline));
    passes.run(module, modules);
  };
  run(tuningPasses(module, level), std::nullopt);
  run(briefPasses, Effort::Brief);
  run(fmt::format("default<O{}>", level), Effort::Full);
}

} // namespace whilec::codegen
