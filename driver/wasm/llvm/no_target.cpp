// codegen/outputs/target.h, without any of LLVM's back ends. The IR is made as for Linux on x86-64.
#include <fmt/format.h>
#include <fmt/ranges.h>

#include "codegen/lists/pass_list.h"
#include "codegen/lists/portable_passes.h"
#include "codegen/outputs/assembly.h"
#include "codegen/outputs/target.h"

namespace whilec::codegen {

Target::Target(Options options, bool /*withComments*/) : options_(std::move(options)) {}

void Target::describeIn(llvm::Module& module) const {
  module.setTargetTriple("x86_64-pc-linux-gnu");
  module.setDataLayout(
      "e-m:e-p270:32:32-p271:32:32-p272:64:64-i64:64-i128:128-f80:128-n8:16:32:64-S128");
}

// No listing shows the script.
void Target::addDebuggerScript(llvm::Module& /*module*/) const {}

void Target::optimise(llvm::Module& module, llvm::PassInstrumentationCallbacks& callbacks) const {
  for (const PassElement& pass : readPassList(options_.passes.value_or("")))
    runPortablePass(pass.name, module, callbacks);
}

void Target::checkPasses(std::string_view list) {
  const std::vector<std::string_view> names = portablePassNames();
  for (const PassElement& pass : readPassList(list))
    if (const std::string element = pass.text(); !isPortablePass(element))
      throw CodegenError(fmt::format("there is no pass '{}' here; the nearest is '{}'. Any but {} "
                                     "needs LLVM as a whole, which only the native whilec has",
                                     element, nearestPass(element, names), fmt::join(names, ", ")));
}

// So nothing asks for the three below.
bool Target::makesMachineCode() { return false; }
std::string Target::machineCode(llvm::Module& /*module*/, llvm::CodeGenFileType /*type*/) const {
  __builtin_trap();
}
Listing listAssembly(std::string_view /*assembly*/) { __builtin_trap(); }
std::string assemblyCommentMark() { __builtin_trap(); }

} // namespace whilec::codegen
