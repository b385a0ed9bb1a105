#include "codegen/outputs/target.h"

#include <llvm/ADT/StringExtras.h>
#include <llvm/IR/LegacyPassManager.h>
#include <llvm/IR/Verifier.h>
#include <llvm/MC/TargetRegistry.h>
#include <llvm/Pass.h>
#include <llvm/Support/TargetSelect.h>
#include <llvm/TargetParser/Host.h>
#include <llvm/Transforms/Scalar.h>
#include <llvm/Transforms/Utils.h>

#include "codegen/lists/any_pass.h"
#include "codegen/lists/portable_passes.h"
#include "codegen/llvm_versions.h"
#include "codegen/runtime/runtime.h"
#include "codegen/tuning/effort.h"
#include "codegen/tuning/schedule.h"

namespace whilec::codegen {
namespace {

// Each function says which instructions it may use, so the IR that is written out does too.
void useThisProcessor(llvm::Module& module) {
  std::vector<std::string> features;
  for (const auto& [name, isPresent] : llvm::sys::getHostCPUFeatures())
    features.push_back((isPresent ? "+" : "-") + name.str());
  std::ranges::sort(features);
  const std::string list = llvm::join(features, ",");
  const llvm::StringRef name = llvm::sys::getHostCPUName();
  for (llvm::Function& function : module) {
    if (function.isDeclaration()) continue;
    function.addFnAttr("target-cpu", name);
    function.addFnAttr("target-features", list);
  }
}

// The passes that make machine code. In a long loop, two of them can take minutes, working out how
// each inner loop's counters follow from those of the loops before it.
class BackEnd : public llvm::legacy::PassManager {
public:
  explicit BackEnd(const llvm::Module& module) {
    if (llvm::none_of(module, [](const llvm::Function& function) {
          return effortFor(function) == Effort::Brief;
        }))
      return;
    for (llvm::Pass* slow :
         {llvm::createLoopStrengthReducePass(), llvm::createCanonicalizeFreezeInLoopsPass()})
      leftOut_.push_back(std::unique_ptr<llvm::Pass>(slow)->getPassID());
  }

  void add(llvm::Pass* given) override {
    std::unique_ptr<llvm::Pass> pass(given);
    if (!llvm::is_contained(leftOut_, pass->getPassID())) PassManager::add(pass.release());
  }

private:
  std::vector<llvm::AnalysisID> leftOut_;
};

} // namespace

std::unique_ptr<llvm::TargetMachine> nativeMachine(unsigned level, bool withComments) {
  [[maybe_unused]] static const bool failed =
      llvm::InitializeNativeTarget() || llvm::InitializeNativeTargetAsmPrinter() ||
      llvm::InitializeNativeTargetAsmParser(); // for the assembly in runtime.c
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

// After a list of passes, the back end does its least that keeps variables in registers.
Target::Target(Options options, bool withComments)
    : options_(std::move(options)),
      machine_(nativeMachine(options_.passes ? 1 : options_.optimisation, withComments)) {}

void Target::describeIn(llvm::Module& module) const {
  module.setTargetTriple(tripleArgument(machine_->getTargetTriple()));
  module.setDataLayout(machine_->createDataLayout());
}

void Target::addDebuggerScript(llvm::Module& module) const {
  if (options_.integers == IntMode::Big && options_.debug == DebugMode::Dwarf) addGdbScript(module);
}

void Target::optimise(llvm::Module& module, llvm::PassInstrumentationCallbacks& callbacks) const {
  const auto verify = [&](const std::string& when) {
    std::string problems;
    llvm::raw_string_ostream stream(problems);
    if (llvm::verifyModule(module, &stream))
      throw CodegenError("internal error: invalid IR" + when + ": " + problems);
  };
  verify("");
  if (options_.cpu == Cpu::Native) useThisProcessor(module);
  if (!options_.passes) return tuneAndOptimise(module, *machine_, options_.optimisation, callbacks);
  for (const PassElement& element : readPassList(*options_.passes)) {
    if (isPortablePass(element.text())) runPortablePass(element.name, module, callbacks);
    else runAnyPass(element, module, *machine_, callbacks);
    verify(" after " + element.text()); // it may be a student's own
  }
}

void Target::checkPasses(std::string_view list) {
  for (const PassElement& element : readPassList(list))
    if (!isPortablePass(element.text())) checkAnyPass(element, *nativeMachine(0, false));
}

bool Target::makesMachineCode() { return true; }

std::string Target::machineCode(llvm::Module& module, llvm::CodeGenFileType type) const {
  llvm::SmallString<0> bytes;
  {
    llvm::raw_svector_ostream stream(bytes);
    BackEnd passes(module);
    if (machine_->addPassesToEmitFile(passes, stream, nullptr, type))
      throw CodegenError("LLVM cannot write machine code for this processor");
    passes.run(module);
  }
  return std::string(bytes);
}

} // namespace whilec::codegen
