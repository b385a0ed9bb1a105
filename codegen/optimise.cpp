#include "codegen/optimise.h"

#include <fmt/format.h>
#include <fmt/ranges.h>
#include <llvm/ADT/StringExtras.h>
#include <llvm/Passes/PassBuilder.h>
#include <llvm/Support/CommandLine.h>

#include "codegen/ir/llvm_errors.h"
#include "codegen/pass_list.h"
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

// Lets a list of passes name ours as it names LLVM's. False if the name is none of them.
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

std::string tuningPasses(unsigned level) {
  std::vector<std::string_view> names;
  for (const EarlyPass& pass : earlyPasses)
    if (pass.level <= level) names.push_back(pass.name);
  return fmt::format("function({})", fmt::join(names, ","));
}

constexpr std::string_view briefPasses =
    "function(sroa,instcombine<no-verify-fixpoint>,simplifycfg,loop-mssa(loop-rotate,licm),gvn,"
    "loop-mssa(licm),dse,reassociate,instcombine<no-verify-fixpoint>,simplifycfg<switch-to-lookup>"
    ")";

// A vector loop does not count as a long one, since that would also change its module's back end.
constexpr std::string_view tidyPasses =
    "function(simplifycfg,reassociate,early-cse,instcombine<no-verify-fixpoint>,"
    "loop-mssa(loop-rotate,licm),simplifycfg)";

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

// Reads a pipeline as `opt` does, and runs it. The analyses last from one pipeline to the next.
class PassRunner {
public:
  PassRunner(llvm::TargetMachine& machine, bool widensLoops,
             llvm::PassInstrumentationCallbacks* callbacks)
      : builder(&machine, tuningFor(widensLoops), std::nullopt, callbacks) {
    builder.registerModuleAnalyses(modules_);
    builder.registerCGSCCAnalyses(callGraph_);
    builder.registerFunctionAnalyses(functions_);
    builder.registerLoopAnalyses(loops_);
    builder.crossRegisterProxies(loops_, functions_, callGraph_, modules_);
    builder.registerPipelineParsingCallback(addOwnPass<>);
  }

  void run(std::string_view pipeline, llvm::Module& module) {
    llvm::ModulePassManager passes;
    throwIfFailed(builder.parsePassPipeline(passes, pipeline));
    passes.run(module, modules_);
  }

  llvm::PassBuilder builder;

private:
  static llvm::PipelineTuningOptions tuningFor(bool widensLoops) {
    llvm::PipelineTuningOptions tuning;
    tuning.LoopVectorization = tuning.SLPVectorization = tuning.LoopUnrolling = widensLoops;
    return tuning;
  }

  llvm::LoopAnalysisManager loops_;
  llvm::FunctionAnalysisManager functions_;
  llvm::CGSCCAnalysisManager callGraph_;
  llvm::ModuleAnalysisManager modules_;
};

// Calls `visit(name, rest)` for each name in a pipeline. `rest` is its parameters and the brackets
// and commas that follow.
void forEachName(llvm::StringRef pipeline,
                 llvm::function_ref<void(llvm::StringRef, llvm::StringRef)> visit) {
  while (!pipeline.empty()) {
    const llvm::StringRef name = pipeline.take_front(pipeline.find_first_of("<(),"));
    const std::size_t pastParameters =
        pipeline.drop_front(name.size()).starts_with("<") ? pipeline.find('>') : name.size();
    const std::size_t end =
        std::min(pipeline.find_first_not_of("(),> ", pastParameters), pipeline.size());
    visit(name.trim(), pipeline.slice(name.size(), end));
    pipeline = pipeline.drop_front(end);
  }
}

// In `opt`, instcombine stops the process unless one round is enough, and licm does so unless its
// list is `loop-mssa(…)`. Those are checks for LLVM's own tests.
std::string withoutTraps(llvm::StringRef pipeline) {
  std::string mended;
  std::vector<bool> isInLoop = {false}; // for each bracket that is open
  forEachName(pipeline, [&](llvm::StringRef name, llvm::StringRef rest) {
    const std::size_t pastParameters = rest.starts_with("<") ? rest.find('>') + 1 : 0;
    std::string pass = (name + rest.take_front(pastParameters)).str();
    if (pass == "instcombine") pass += "<no-verify-fixpoint>";
    if (pass == "loop" && (pipeline.contains("licm") || pipeline.contains("lnicm")))
      pass = "loop-mssa";
    if ((name == "licm" || name == "lnicm") && !isInLoop.back()) pass = "loop-mssa(" + pass + ")";
    mended += pass;
    for (const char c : rest.drop_front(pastParameters)) {
      if (c == '(') isInLoop.push_back(name.starts_with("loop"));
      if (c == ')' && isInLoop.size() > 1) isInLoop.pop_back();
      if (c != ' ') mended += c;
    }
  });
  return mended;
}

} // namespace

void runPipeline(std::string_view pipeline, llvm::Module& module, llvm::TargetMachine& machine,
                 llvm::PassInstrumentationCallbacks& callbacks) {
  PassRunner(machine, true, &callbacks).run(withoutTraps(pipeline), module);
}

void checkPipeline(std::string_view pipeline, llvm::TargetMachine& machine) {
  PassRunner runner(machine, true, nullptr);
  llvm::ModulePassManager passes;
  llvm::Error error = runner.builder.parsePassPipeline(passes, withoutTraps(pipeline));
  if (!error) return;
  const std::string complaint = llvm::toString(std::move(error));

  std::string listed; // a name on each line that is indented
  llvm::raw_string_ostream stream(listed);
  runner.builder.printPassNames(stream);
  std::vector<std::string_view> names = portablePassNames();
  names.insert(names.end(), {"default", "module", "cgscc", "function", "loop", "loop-mssa"});
  for (const EarlyPass& pass : earlyPasses)
    names.push_back(llvm::StringRef(pass.name).split('<').first);
  for (const llvm::StringRef line : llvm::split(listed, '\n'))
    if (line.starts_with(" ")) names.push_back(line.trim().split('<').first);
  forEachName(pipeline, [&](llvm::StringRef name, llvm::StringRef /*rest*/) {
    if (!llvm::is_contained(names, std::string_view(name)))
      throw CodegenError(fmt::format("there is no pass '{}'; the nearest is '{}'", name.str(),
                                     nearestPass(name, names)));
  });
  throw CodegenError(complaint);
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
  PassRunner runner(machine, level > 1, &callbacks);
  const auto run = [&](std::string_view pipeline) { runner.run(pipeline, module); };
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
