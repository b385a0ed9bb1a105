#include "codegen/ir/variables.h"

#include <llvm/IR/MDBuilder.h>
#include <llvm/IR/Module.h>

namespace whilec::codegen {

Variables::Variables(llvm::Module& module, llvm::IRBuilder<>& builder, const Program& program,
                     const Options& options)
    : module_(module), builder_(builder), program_(program), optimising_(options.optimisation > 0),
      numberType_(builder.getIntNTy(bitsOf(options.integers))),
      arrayType_(llvm::StructType::create({builder.getPtrTy(), builder.getInt64Ty()}, "array")) {}

void Variables::defineAsLocals(DebugInfo& debug) {
  for (std::uint32_t i = 0; i < program_.kinds.size(); ++i) {
    llvm::AllocaInst* local = builder_.CreateAlloca(typeOf(NameId{i}), nullptr, textOf(NameId{i}));
    debug.describe(NameId{i}, *local);
    locals_.push_back(local);
  }
  for (std::uint32_t i = 0; i < program_.kinds.size(); ++i)
    builder_.CreateStore(llvm::Constant::getNullValue(typeOf(NameId{i})), locals_[i]);
}

void Variables::defineAsGlobals(DebugInfo& debug, bool sharedWithOtherModules) {
  for (std::uint32_t i = 0; i < program_.kinds.size(); ++i) {
    llvm::GlobalVariable* variable = global(NameId{i});
    variable->setInitializer(llvm::Constant::getNullValue(variable->getValueType()));
    if (!sharedWithOtherModules) variable->setLinkage(llvm::GlobalValue::InternalLinkage);
    debug.describe(NameId{i}, *variable);
  }
}

llvm::Value* Variables::load(NameId name) {
  return inRegion(builder_.CreateLoad(numberType_, address(name, false), textOf(name) + ".value"),
                  "variables");
}

void Variables::store(NameId name, llvm::Value* number) {
  inRegion(builder_.CreateStore(number, address(name, true)), "variables");
}

ArrayValue Variables::loadArray(NameId name) {
  const auto field = [&](unsigned index, const char* suffix) {
    llvm::Value* pointer = builder_.CreateStructGEP(arrayType_, address(name, false), index);
    return inRegion(
        builder_.CreateLoad(arrayType_->getElementType(index), pointer, textOf(name) + suffix),
        "variables");
  };
  return {field(0, ".elements"), field(1, ".size")};
}

void Variables::storeArray(NameId name, ArrayValue array) {
  llvm::Value* variable = address(name, true);
  inRegion(builder_.CreateStore(array.elements, variable), "variables");
  inRegion(builder_.CreateStore(array.size, builder_.CreateStructGEP(arrayType_, variable, 1)),
           "variables");
}

llvm::Value* Variables::loadElement(NameId array, llvm::Value* address) {
  return inRegion(builder_.CreateLoad(numberType_, address, textOf(array) + ".element"),
                  "elements of " + textOf(array));
}

void Variables::storeElement(NameId array, llvm::Value* address, llvm::Value* number) {
  inRegion(builder_.CreateStore(number, address), "elements of " + textOf(array));
}

// While has no pointers, so two arrays never overlap. Type-based alias information says so.
llvm::Instruction* Variables::inRegion(llvm::Instruction* access, const llvm::Twine& region) const {
  if (!optimising_) return access;
  llvm::MDBuilder metadata(module_.getContext());
  llvm::MDNode* type =
      metadata.createTBAAScalarTypeNode(region.str(), metadata.createTBAARoot("While"));
  access->setMetadata(llvm::LLVMContext::MD_tbaa, metadata.createTBAAStructTagNode(type, type, 0));
  return access;
}

void Variables::beginCopies() {
  auto* next = llvm::BasicBlock::Create(module_.getContext(), "copied.in",
                                        builder_.GetInsertBlock()->getParent());
  beforeCopies_ = builder_.CreateBr(next);
  builder_.SetInsertPoint(next);
}

void Variables::endCopies() {
  for (const auto& [name, copy] : copies_)
    if (copy.changed)
      builder_.CreateStore(builder_.CreateLoad(typeOf(name), copy.address), global(name));
  copies_.clear();
  beforeCopies_ = nullptr;
}

llvm::Value* Variables::address(NameId name, bool toChange) {
  if (!locals_.empty()) return locals_[indexOf(name)];
  if (!hasCopies()) return global(name);

  Copy& copy = copies_[name];
  if (copy.address == nullptr) {
    llvm::BasicBlock& entry = beforeCopies_->getFunction()->getEntryBlock();
    copy.address =
        llvm::IRBuilder<>(&entry, entry.begin()).CreateAlloca(typeOf(name), nullptr, textOf(name));
    llvm::IRBuilder<> before(beforeCopies_);
    before.CreateStore(before.CreateLoad(typeOf(name), global(name)), copy.address);
  }
  copy.changed |= toChange;
  return copy.address;
}

llvm::GlobalVariable* Variables::global(NameId name) {
  // The prefix keeps `main` and `printf` free for the program.
  auto* variable = llvm::cast<llvm::GlobalVariable>(
      module_.getOrInsertGlobal("var." + textOf(name), typeOf(name)));
  if (!variable->hasLocalLinkage()) variable->setVisibility(llvm::GlobalValue::HiddenVisibility);
  return variable;
}

llvm::Type* Variables::typeOf(NameId name) const {
  if (program_.kinds[indexOf(name)] == NameKind::Array) return arrayType_;
  return numberType_;
}

} // namespace whilec::codegen
