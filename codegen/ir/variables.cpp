#include "codegen/ir/variables.h"

#include <llvm/IR/MDBuilder.h>

namespace whilec::codegen {

Variables::Variables(llvm::IRBuilder<>& builder, const Program& program, const Options& options,
                     llvm::IntegerType* numberType, DebugInfo& debug)
    : builder_(builder), ast_(program.ast), optimising_(options.optimisation > 0),
      numberType_(numberType),
      arrayType_(llvm::StructType::create({builder.getPtrTy(), builder.getInt64Ty()}, "array")),
      regions_(ast_.names.size() + 1) {
  for (std::uint32_t i = 0; i < ast_.names.size(); ++i) {
    llvm::Type* type =
        program.kinds[i] == NameKind::Array ? static_cast<llvm::Type*>(arrayType_) : numberType_;
    locals_.push_back(builder_.CreateAlloca(type, nullptr, ast_.names[i].text));
    debug.describe(NameId{i}, *locals_.back());
  }
  for (llvm::AllocaInst* local : locals_)
    builder_.CreateStore(llvm::Constant::getNullValue(local->getAllocatedType()), local);
}

llvm::Value* Variables::load(Place place) {
  return inRegion(
      builder_.CreateLoad(numberType_, addressOf(place),
                          ast_[place.name].text +
                              llvm::Twine(place.element != nullptr ? ".element" : ".value")),
      place);
}

void Variables::store(Place place, llvm::Value* number) {
  inRegion(builder_.CreateStore(number, addressOf(place)), place);
}

llvm::Value* Variables::loadField(NameId array, unsigned field, const char* suffix) {
  llvm::Value* address = builder_.CreateStructGEP(arrayType_, locals_[indexOf(array)], field);
  return inRegion(builder_.CreateLoad(arrayType_->getElementType(field), address,
                                      ast_[array].text + llvm::Twine(suffix)),
                  {array, nullptr});
}

void Variables::storeArray(NameId array, llvm::Value* elements, llvm::Value* size) {
  llvm::Value* variable = locals_[indexOf(array)];
  inRegion(builder_.CreateStore(elements, variable), {array, nullptr});
  inRegion(builder_.CreateStore(size, builder_.CreateStructGEP(arrayType_, variable, 1)),
           {array, nullptr});
}

// While has no pointers, so two arrays never overlap. Type-based alias information says so.
llvm::Instruction* Variables::inRegion(llvm::Instruction* access, Place place) {
  if (!optimising_) return access;
  llvm::MDNode*& region =
      place.element != nullptr ? regions_[indexOf(place.name)] : regions_.back();
  if (region == nullptr) {
    llvm::MDBuilder metadata(builder_.getContext());
    llvm::MDNode* type = metadata.createTBAAScalarTypeNode(
        place.element != nullptr ? "elements of " + ast_[place.name].text : "variables",
        metadata.createTBAARoot("While"));
    region = metadata.createTBAAStructTagNode(type, type, 0);
  }
  access->setMetadata(llvm::LLVMContext::MD_tbaa, region);
  return access;
}

} // namespace whilec::codegen
