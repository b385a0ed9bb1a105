#include "codegen/tuning/schedule.h"

#include <fmt/format.h>
#include <fmt/ranges.h>
#include <llvm/Support/CommandLine.h>

#include "codegen/optimise.h"
#include "codegen/tuning/effort.h"
#include "codegen/tuning/passes.h"

namespace whilec::codegen {
namespace {

// LLVM knows a pass by its type, so each of ours gets one.
template <std::size_t Index>
struct Tuning : llvm::PassInfoMixin<Tuning<Index>> {
  static llvm::StringRef name() { return earlyPasses[Index].name; }
  llvm::PreservedAnalyses run(llvm::Function& function, llvm::FunctionAnalysisManager& analyses) {
    return earlyPasses[Index].run(function, analyses) ? llvm::PreservedAnalyses::none()
                                                      : llvm::PreservedAnalyses::all();
  }
};

// False if the name is none of them.
template <std::size_t Index = 0>
bool addOwnPass(llvm::StringRef name, llvm::FunctionPassManager& passes,
                llvm::ArrayRef<llvm::PassBuilder::PipelineElement> inner) {
  if constexpr (Index == earlyPasses.size()) {
    return false;
  } else {
    if constexpr (!earlyPasses[Index].note.empty()) {
      if (name == Tuning<Index>::name()) {
        passes.addPass(Tuning<Index>());
        return true;
      }
    }
    return addOwnPass<Index + 1>(name, passes, inner);
  }
}

constexpr std::string_view briefPasses =
    "function(sroa,instcombine<no-verify-fixpoint>,simplifycfg,loop-mssa(loop-rotate,licm),gvn,"
    "loop-mssa(licm),dse,reassociate,instcombine<no-verify-fixpoint>,simplifycfg<switch-to-lookup>"
    ")";

// A vector loop does not count as a long one, since that would also change its module's back end.
constexpr std::string_view tidyPasses =
    "function(simplifycfg,reassociate,early-cse,instcombine<no-verify-fixpoint>,"
    "loop-mssa(loop-rotate,licm),simplifycfg)";

// For the settings that LLVM has only as options of its own command line.
bool setOption(llvm::StringRef name, llvm::StringRef value) {
  llvm::cl::Option* option = llvm::cl::getRegisteredOptions().lookup(name);
  return option != nullptr && !option->addOccurrence(0, name, value);
}

// Each check is one more way out of a loop, which must not stop its unrolling. And a short loop is
// written out in full as readily as at -O3: with 6 by 6 by 6 iterations, that is three times as
// fast.
bool allowMoreUnrolling() {
  return setOption("unroll-runtime-multi-exit", "true") &&
         setOption("unroll-threshold-default", "300");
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

void nameOwnPasses(llvm::PassBuilder& builder) {
  builder.registerPipelineParsingCallback(addOwnPass<>);
}

std::string tuningPasses(unsigned level) {
  std::vector<std::string_view> names;
  for (const EarlyPass& pass : earlyPasses)
    if (pass.level <= level) names.push_back(pass.name);
  return fmt::format("function({})", fmt::join(names, ","));
}

void tuneAndOptimise(llvm::Module& module, llvm::TargetMachine& machine, unsigned level,
                     llvm::PassInstrumentationCallbacks& callbacks) {
  if (level == 0) return; // LLVM's -O0 pipeline has nothing to do for this IR

  [[maybe_unused]] static const bool isAllowed = allowMoreUnrolling();
  std::optional<Effort> only;
  callbacks.registerShouldRunOptionalPassCallback(
      [&](llvm::StringRef /*pass*/, const llvm::Any& unit) {
        const llvm::Function* function = functionOf(unit);
        return function == nullptr || (effortFor(*function) != Effort::None &&
                                       only.value_or(effortFor(*function)) == effortFor(*function));
      });
  Optimiser optimiser(machine, level > 1, &callbacks);
  nameOwnPasses(optimiser.builder);
  const auto run = [&](std::string_view pipeline) { optimiser.run(pipeline, module); };
  const auto runOnThoseWith = [&](Effort effort, std::string_view pipeline) {
    only = effort;
    if (llvm::any_of(module, [&](const llvm::Function& function) {
          return !function.isDeclaration() && effortFor(function) == effort;
        }))
      run(pipeline);
  };
  run(tuningPasses(level));
  runOnThoseWith(Effort::Brief, briefPasses);
  runOnThoseWith(Effort::Tidy, tidyPasses);
  runOnThoseWith(Effort::Full, fmt::format("default<O{}>", level));
}

} // namespace whilec::codegen
