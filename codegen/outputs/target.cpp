#include "codegen/outputs/target.h"

#include <llvm/ADT/StringExtras.h>
#include <llvm/IR/Verifier.h>
#include <llvm/TargetParser/Host.h>

#include "codegen/lists/any_pass.h"
#include "codegen/lists/portable_passes.h"
#include "codegen/machine.h"
#include "codegen/runtime/runtime.h"
#include "codegen/tuning/back_end.h"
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

} // namespace

// After a list of passes, the back end does its least that keeps variables in registers.
Target::Target(Options options, bool withComments)
    : options_(std::move(options)),
      machine_(nativeMachine(options_.passes ? 1 : options_.optimisation, withComments)) {}

void Target::describeIn(llvm::Module& module) const { describeMachineIn(module, *machine_); }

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
  return machineCodeOf(module, *machine_, type, std::make_unique<TunedBackEnd>(module));
}

} // namespace whilec::codegen
