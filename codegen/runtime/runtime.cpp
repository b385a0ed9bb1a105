#include "codegen/runtime/runtime.h"

#include <llvm/Bitcode/BitcodeReader.h>
#include <llvm/Linker/Linker.h>
#include <llvm/Support/MemoryBuffer.h>
#include <llvm/Support/ModRef.h>

#include "codegen/llvm_errors.h"
#include "codegen/runtime/embedded.h"

namespace whilec::codegen {

namespace {

struct Signature {
  llvm::StringLiteral name;
  // The result, and then the parameters: v is void, i an i32, l an i64, and p a pointer.
  llvm::StringLiteral types;
};

// In the order of RuntimeFunction.
constexpr auto signatures = std::to_array<Signature>({
    {"while_start", "vp"},
    {"while_finish", "v"},
    {"while_write_text", "vpl"},
    {"while_write_number", "vli"},
    {"while_write_character", "vlii"},
    {"while_read", "liii"},
    {"while_new", "ppllii"},
    {"while_big_literal", "lipii"},
    {"while_big_read", "lii"},
    {"while_big_write", "vliii"},
    {"while_big_new", "ppllii"},
    {"while_big_arithmetic", "lillii"},
    {"while_big_assign", "lilllii"},
    {"while_big_store", "vll"},
    {"while_big_compare", "ill"},
    {"while_overflow", "viii"},
    {"while_overflow_in_steps", "vlp"},
    {"while_zero_divisor", "vii"},
    {"while_bad_index", "vpllii"},
    {"while_big_out_of_range", "vplii"},
});
static_assert(signatures.size() == indexOf(RuntimeFunction::BigOutOfRange) + 1);

} // namespace

llvm::StringRef nameOf(RuntimeFunction function) { return signatures[indexOf(function)].name; }

llvm::Function* declareRuntime(llvm::Module& module, RuntimeFunction function) {
  const auto& [name, letters] = signatures[indexOf(function)];
  if (llvm::Function* known = module.getFunction(name)) return known;

  llvm::LLVMContext& context = module.getContext();
  std::vector<llvm::Type*> types;
  for (const char letter : letters) {
    if (letter == 'v') types.push_back(llvm::Type::getVoidTy(context));
    else if (letter == 'p') types.push_back(llvm::PointerType::getUnqual(context));
    else types.push_back(llvm::Type::getIntNTy(context, letter == 'l' ? 64 : 32));
  }
  llvm::Function* declared = llvm::Function::Create(
      llvm::FunctionType::get(types[0], llvm::ArrayRef(types).drop_front(), false),
      llvm::Function::ExternalLinkage, name, module);
  declared->setDSOLocal(true);
  declared->setDoesNotThrow();
  // None of them touches the program's variables, which can so stay in registers.
  declared->setMemoryEffects(llvm::MemoryEffects::inaccessibleOrArgMemOnly());
  if (types[0]->isPointerTy()) declared->setReturnDoesNotAlias();
  if (function >= RuntimeFunction::Overflow) {
    declared->setDoesNotReturn();
    declared->addFnAttr(llvm::Attribute::Cold);
  } else if (function >= RuntimeFunction::BigArithmetic) {
    declared->setCallingConv(llvm::CallingConv::PreserveMost);
  }
  return declared;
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
