#include "codegen/jit.h"

#include <cstdlib>

#include <llvm/ExecutionEngine/Orc/ExecutionUtils.h>
#include <llvm/ExecutionEngine/Orc/LLJIT.h>
#include <llvm/Support/FileSystem.h>

#include "codegen/c_runtime_files.h"
#include "codegen/ir/llvm_errors.h"

namespace whilec::codegen {

void run(const Objects& objects, IntMode mode, const std::function<void()>& beforeStart) {
  const std::unique_ptr<llvm::orc::LLJIT> jit = valueOf(llvm::orc::LLJITBuilder().create());
  // A search of GMP would find libc's malloc too, where GMP itself uses one that has replaced it.
  const auto isGmp = [](const llvm::orc::SymbolStringPtr& name) {
    return (*name).starts_with("__gmp");
  };
  for (const char* library : librariesFor(mode))
    jit->getMainJITDylib().addGenerator(valueOf(llvm::orc::DynamicLibrarySearchGenerator::Load(
        library, jit->getDataLayout().getGlobalPrefix(), isGmp)));
  // It is searched last. Without it, there is still the shared one that this process has loaded.
  if (llvm::sys::fs::exists(supportLibrary))
    jit->getProcessSymbolsJITDylib()->addGenerator(
        valueOf(llvm::orc::StaticLibraryDefinitionGenerator::Load(jit->getObjLinkingLayer(),
                                                                  supportLibrary)));
  for (const std::string& object : objects)
    throwIfFailed(jit->addObjectFile(llvm::MemoryBuffer::getMemBufferCopy(object)));
  auto* const main = valueOf(jit->lookup("main")).toPtr<int()>();
  beforeStart();
  std::_Exit(main());
}

} // namespace whilec::codegen
