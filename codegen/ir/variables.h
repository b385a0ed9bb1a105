// Where the program's variables live.
//
// Normally each is an `alloca` in main, which LLVM turns into a register. In a program that is
// split into several functions they are globals, and a loop works on copies that are allocas again.
#pragma once

#include <map>

#include <llvm/IR/IRBuilder.h>

#include "codegen/ir/debug_info.h"

namespace whilec::codegen {

struct ArrayValue {
  llvm::Value* elements;
  llvm::Value* size; // an i64
};

class Variables {
public:
  Variables(llvm::Module& module, llvm::IRBuilder<>& builder, const Program& program,
            const Options& options);

  void defineAsLocals(DebugInfo& debug);
  // A module that calls neither of these uses the globals that another one defines.
  void defineAsGlobals(DebugInfo& debug, bool sharedWithOtherModules);

  llvm::Value* load(NameId name);
  void store(NameId name, llvm::Value* number);
  ArrayValue loadArray(NameId name);
  void storeArray(NameId name, ArrayValue array);
  llvm::Value* loadElement(NameId array, llvm::Value* address);
  void storeElement(NameId array, llvm::Value* address, llvm::Value* number);

  // Between these, each global that is used gets a copy, and those that change are written back.
  // The code between them must have one way in and one way out, and call no other piece.
  void beginCopies();
  void endCopies();
  [[nodiscard]] bool hasCopies() const { return beforeCopies_ != nullptr; }

private:
  struct Copy {
    llvm::AllocaInst* address;
    bool changed;
  };

  llvm::Value* address(NameId name, bool toChange);
  llvm::GlobalVariable* global(NameId name);
  [[nodiscard]] llvm::Type* typeOf(NameId name) const;
  [[nodiscard]] const std::string& textOf(NameId name) const { return program_.ast[name].text; }
  llvm::Instruction* inRegion(llvm::Instruction* access, const llvm::Twine& region) const;

  llvm::Module& module_;
  llvm::IRBuilder<>& builder_;
  const Program& program_;
  bool optimising_;
  llvm::IntegerType* numberType_;
  llvm::StructType* arrayType_;
  std::vector<llvm::Value*> locals_; // by NameId; empty if the variables are globals
  llvm::Instruction* beforeCopies_ = nullptr;
  std::map<NameId, Copy> copies_;
};

} // namespace whilec::codegen
