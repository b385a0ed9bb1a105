#include "codegen/machine.h"

#include <llvm/MC/TargetRegistry.h>
#include <llvm/Support/TargetSelect.h>
#include <llvm/TargetParser/Host.h>

#include "codegen/ir/program.h"
#include "codegen/llvm_versions.h"

namespace whilec::codegen {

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

void describeMachineIn(llvm::Module& module, const llvm::TargetMachine& machine) {
  module.setTargetTriple(tripleArgument(machine.getTargetTriple()));
  module.setDataLayout(machine.createDataLayout());
}

std::string machineCodeOf(llvm::Module& module, llvm::TargetMachine& machine,
                          llvm::CodeGenFileType type,
                          std::unique_ptr<llvm::legacy::PassManager> passes) {
  llvm::SmallString<0> bytes;
  llvm::raw_svector_ostream stream(bytes);
  if (machine.addPassesToEmitFile(*passes, stream, nullptr, type))
    throw CodegenError("LLVM cannot write machine code for this processor");
  passes->run(module);
  passes.reset(); // they hold back some of the bytes until they go
  return std::string(bytes);
}

} // namespace whilec::codegen
