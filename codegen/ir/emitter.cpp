#include "codegen/ir/emitter.h"

namespace whilec::codegen {

// It is not marked `mustprogress`, so the optimiser keeps an endless loop endless.
Emitter::Emitter(llvm::Module& module, const Source& source)
    : IRBuilder(module.getContext()), source_(source),
      function_(llvm::Function::Create(llvm::FunctionType::get(getInt32Ty(), false),
                                       llvm::Function::ExternalLinkage, "main", module)) {
  module.setSourceFileName(source.name());
  module.setPICLevel(llvm::PICLevel::BigPIC); // the executable may be loaded at any address
  module.setPIELevel(llvm::PIELevel::Large);
  function_->setDSOLocal(true);
  function_->setDoesNotThrow();
  function_->setUWTableKind(llvm::UWTableKind::Default); // for debuggers and profilers
  continueIn(newBlock("program.start"));
}

void Emitter::finish() {
  for (llvm::BasicBlock* block : errorBlocks_) block->moveAfter(&function_->back());
}

llvm::BasicBlock* Emitter::newBlock(const llvm::Twine& name) {
  return llvm::BasicBlock::Create(getContext(), name, function_);
}

void Emitter::continueIn(llvm::BasicBlock* block) {
  block->moveAfter(&function_->back());
  SetInsertPoint(block);
}

void Emitter::jumpTo(llvm::BasicBlock* block) {
  if (!hasJumped()) CreateBr(block);
}

llvm::Value* Emitter::call(RuntimeFunction function, llvm::ArrayRef<llvm::Value*> arguments) {
  llvm::Function* callee = declareRuntime(*function_->getParent(), function);
  llvm::CallInst* made = CreateCall(callee, arguments);
  made->setCallingConv(callee->getCallingConv());
  return made;
}

llvm::Value* Emitter::callAt(Range place, RuntimeFunction function,
                             std::vector<llvm::Value*> arguments) {
  const Position position = source_.position(place.begin);
  arguments.insert(arguments.end(), {getInt32(position.line), getInt32(position.column)});
  return call(function, arguments);
}

void Emitter::failIf(llvm::Value* failed, Range place, RuntimeFunction error,
                     std::vector<llvm::Value*> arguments) {
  const llvm::StringRef name = nameOf(error).drop_front(std::strlen("while_"));
  llvm::BasicBlock* failure = errorBlocks_.emplace_back(newBlock("error." + name));
  llvm::BasicBlock* success = newBlock("no." + name);
  // LLVM takes a block that cannot return for a cold one, so this branch needs no weights.
  CreateCondBr(failed, failure, success);
  SetInsertPoint(failure);
  callAt(place, error, std::move(arguments));
  CreateUnreachable();
  continueIn(success);
}

llvm::Constant* Emitter::text(std::string_view bytes) {
  llvm::Constant*& global = texts_[bytes];
  if (global == nullptr) global = CreateGlobalString(bytes, "text");
  return global;
}

} // namespace whilec::codegen
