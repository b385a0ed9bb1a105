#include "codegen/runtime/runtime.h"

#include <llvm/Bitcode/BitcodeReader.h>
#include <llvm/Linker/Linker.h>
#include <llvm/Support/MemoryBuffer.h>
#include <llvm/TargetParser/Triple.h>
#include <llvm/Transforms/Utils/ModuleUtils.h>

#include "codegen/ir/llvm_errors.h"
#include "codegen/runtime/embedded.h"

namespace whilec::codegen {

void addGdbScript(llvm::Module& module) {
  if (!llvm::Triple(module.getTargetTriple()).isOSBinFormatELF())
    return; // only ELF has the section
  const std::string entry = "\4whilec-numbers\n" + std::string(gdbScript()); // 4 is Python text
  llvm::Constant* text = llvm::ConstantDataArray::getString(module.getContext(), entry);
  auto* script =
      llvm::cast<llvm::GlobalVariable>(module.getOrInsertGlobal("gdb.script", text->getType()));
  script->setInitializer(text);
  script->setConstant(true);
  script->setLinkage(llvm::GlobalValue::PrivateLinkage);
  script->setSection(".debug_gdb_scripts"); // gdb runs what it finds here
  script->setAlignment(llvm::Align(1));
  llvm::appendToCompilerUsed(module, {script});
}

void linkRuntime(llvm::Module& module, IntMode mode) {
  std::vector<std::string> used;
  for (llvm::Function& function : module) {
    if (function.isIntrinsic()) continue;
    if (function.isDeclaration()) used.push_back(function.getName().str());
    // What was inferred while the buffers were out of sight stops being true now.
    function.removeFnAttr(llvm::Attribute::Memory);
  }

  const auto bitcode =
      llvm::MemoryBuffer::getMemBufferCopy(mode == IntMode::Big ? bigBitcode() : runtimeBitcode());
  std::unique_ptr<llvm::Module> runtime =
      valueOf(llvm::parseBitcodeFile(*bitcode, module.getContext()));
  runtime->setDataLayout(module.getDataLayout());
  runtime->setTargetTriple(module.getTargetTriple());
  if (llvm::Linker::linkModules(module, std::move(runtime), llvm::Linker::LinkOnlyNeeded))
    throw CodegenError("internal error: the run-time support does not link");
  for (const std::string& name : used)
    if (llvm::Function* function = module.getFunction(name); !function->isDeclaration())
      function->setLinkage(llvm::Function::InternalLinkage);
}

} // namespace whilec::codegen
