#include "codegen/runtime/runtime.h"

#include <llvm/Bitcode/BitcodeReader.h>
#include <llvm/Linker/Linker.h>
#include <llvm/Support/MemoryBuffer.h>
#include <llvm/Support/ModRef.h>

#include "codegen/llvm_errors.h"
#include "codegen/runtime/embedded.h"

namespace whilec::codegen {

llvm::Function* declareRuntime(llvm::Module& module, RuntimeFunction function) {
  llvm::LLVMContext& context = module.getContext();
  llvm::Type* none = llvm::Type::getVoidTy(context);
  llvm::Type* i32 = llvm::Type::getInt32Ty(context);
  llvm::Type* i64 = llvm::Type::getInt64Ty(context);
  llvm::Type* pointer = llvm::PointerType::getUnqual(context);

  const auto declare = [&](llvm::StringRef name, llvm::Type* result,
                           llvm::ArrayRef<llvm::Type*> parameters) {
    if (llvm::Function* known = module.getFunction(name)) return known;
    llvm::Function* declared =
        llvm::Function::Create(llvm::FunctionType::get(result, parameters, false),
                               llvm::Function::ExternalLinkage, name, module);
    declared->setDSOLocal(true);
    declared->setDoesNotThrow();
    // None of them touches the program's variables, which can so stay in registers.
    declared->setMemoryEffects(llvm::MemoryEffects::inaccessibleOrArgMemOnly());
    if (result == pointer) declared->setReturnDoesNotAlias();
    if (function >= RuntimeFunction::Overflow) {
      declared->setDoesNotReturn();
      declared->addFnAttr(llvm::Attribute::Cold);
    }
    return declared;
  };

  switch (function) {
  case RuntimeFunction::Start: return declare("while_start", none, {pointer});
  case RuntimeFunction::Finish: return declare("while_finish", none, {});
  case RuntimeFunction::WriteText: return declare("while_write_text", none, {pointer, i64});
  case RuntimeFunction::WriteNumber: return declare("while_write_number", none, {i64, i32});
  case RuntimeFunction::WriteCharacter:
    return declare("while_write_character", none, {i64, i32, i32});
  case RuntimeFunction::Read: return declare("while_read", i64, {i32, i32, i32});
  case RuntimeFunction::New: return declare("while_new", pointer, {pointer, i64, i64, i32, i32});
  case RuntimeFunction::Overflow: return declare("while_overflow", none, {i32, i32, i32});
  case RuntimeFunction::ZeroDivisor: return declare("while_zero_divisor", none, {i32, i32});
  case RuntimeFunction::BadIndex:
    return declare("while_bad_index", none, {pointer, i64, i64, i32, i32});
  }
  llvm_unreachable("every function is declared above");
}

void linkRuntime(llvm::Module& module) {
  std::vector<std::string> used;
  for (llvm::Function& function : module) {
    if (function.isIntrinsic()) continue;
    if (function.isDeclaration()) used.push_back(function.getName().str());
    // What was inferred while the buffers were out of sight stops being true now.
    function.removeFnAttr(llvm::Attribute::Memory);
  }

  const auto bitcode = llvm::MemoryBuffer::getMemBufferCopy(runtimeBitcode());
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
