#include "codegen/ir/runtime_calls.h"

#include <llvm/Support/ModRef.h>

namespace whilec::codegen {

namespace {

enum class Manner : std::uint8_t {
  Usual,
  KeepsRegisters, // its caller's, so that a path that does not call it pays nothing
  NeverReturns,
};

struct Signature {
  llvm::StringLiteral name;
  // The result, and then the parameters: v is void, i an i32, l an i64, and p a pointer.
  llvm::StringLiteral types;
  Manner manner = Manner::Usual;
};

Signature signatureOf(RuntimeFunction function) {
  using enum RuntimeFunction;
  using enum Manner;
  switch (function) {
  case Start: return {"while_start", "vp"};
  case Finish: return {"while_finish", "v"};
  case WriteText: return {"while_write_text", "vpl"};
  case WriteNumber: return {"while_write_number", "vli"};
  case WriteCharacter: return {"while_write_character", "vlii"};
  case Read: return {"while_read", "liii"};
  case New: return {"while_new", "ppllii"};
  case BigLiteral: return {"while_big_literal", "lipii"};
  case BigRead: return {"while_big_read", "lii"};
  case BigWrite: return {"while_big_write", "vliii"};
  case BigNew: return {"while_big_new", "ppllii"};
  case BigArithmetic: return {"while_big_arithmetic", "lillii", KeepsRegisters};
  case BigAssign: return {"while_big_assign", "lilllii", KeepsRegisters};
  case BigStore: return {"while_big_store", "vll", KeepsRegisters};
  case BigCompare: return {"while_big_compare", "ill", KeepsRegisters};
  case Overflow: return {"while_overflow", "viii", NeverReturns};
  case OverflowInSteps: return {"while_overflow_in_steps", "vlp", NeverReturns};
  case ZeroDivisor: return {"while_zero_divisor", "vii", NeverReturns};
  case BadIndex: return {"while_bad_index", "vpllii", NeverReturns};
  case BigOutOfRange: return {"while_big_out_of_range", "vplii", NeverReturns};
  }
  llvm_unreachable("each function has a case");
}

} // namespace

llvm::StringRef nameOf(RuntimeFunction function) { return signatureOf(function).name; }

llvm::Function* declareRuntime(llvm::Module& module, RuntimeFunction function) {
  const auto [name, letters, manner] = signatureOf(function);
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
  if (manner == Manner::NeverReturns) {
    declared->setDoesNotReturn();
    declared->addFnAttr(llvm::Attribute::Cold);
  } else if (manner == Manner::KeepsRegisters) {
    declared->setCallingConv(llvm::CallingConv::PreserveMost);
  }
  return declared;
}

} // namespace whilec::codegen
