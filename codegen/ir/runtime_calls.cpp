#include "codegen/ir/runtime_calls.h"

#include <llvm/Support/ModRef.h>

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

llvm::Value* hasAvx2(llvm::IRBuilderBase& builder) {
  auto* flag =
      llvm::cast<llvm::GlobalVariable>(builder.GetInsertBlock()->getModule()->getOrInsertGlobal(
          "while_has_avx2", builder.getInt8Ty()));
  flag->setDSOLocal(true);
  return builder.CreateIsNotNull(builder.CreateLoad(builder.getInt8Ty(), flag), "has.avx2");
}

llvm::Value* loadArraySize(llvm::IRBuilderBase& builder, llvm::Value* elements) {
  llvm::Type* type = builder.getInt64Ty();
  return builder.CreateLoad(
      type, builder.CreateGEP(type, elements, llvm::ConstantInt::getSigned(type, -1)), "size");
}

} // namespace whilec::codegen
