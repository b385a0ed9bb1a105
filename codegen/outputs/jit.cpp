#include "codegen/outputs/jit.h"

#include <cstdlib>

#include <llvm/ExecutionEngine/Orc/ExecutionUtils.h>
#include <llvm/ExecutionEngine/Orc/LLJIT.h>

#include "codegen/c_runtime_files.h"
#include "codegen/ir/llvm_errors.h"

namespace whilec::codegen {

void run(const Objects& objects, const std::function<void()>& beforeStart) {
  // What the objects call is looked for in this process, which has the C library and GMP, and then
  // in the support library. If that has gone, this process has most of it too.
  const std::unique_ptr<llvm::orc::LLJIT> jit = valueOf(llvm::orc::LLJITBuilder().create());
  if (auto library = llvm::orc::StaticLibraryDefinitionGenerator::Load(jit->getObjLinkingLayer(),
                                                                       supportLibrary))
    jit->getProcessSymbolsJITDylib()->addGenerator(std::move(*library));
  else llvm::consumeError(library.takeError());
  for (const std::string& object : objects)
    throwIfFailed(jit->addObjectFile(llvm::MemoryBuffer::getMemBufferCopy(object)));
  auto* const main = valueOf(jit->lookup("main")).toPtr<int()>();
  beforeStart();
  std::_Exit(main());
}

} // namespace whilec::codegen
