// Where the program's variables live. Each is an `alloca`, which LLVM turns into a register. An
// array's holds the address of its elements, and its size.
#pragma once

#include "codegen/ir/debug_info.h"

namespace whilec::codegen {

// A variable, or an element whose index has been checked.
struct Place {
  NameId name;
  llvm::Value* element; // its address, or null for a variable
};

class Variables {
public:
  // Makes them all, with the value 0.
  Variables(llvm::IRBuilder<>& builder, const Program& program, const Options& options,
            llvm::IntegerType* numberType, DebugInfo& debug);

  llvm::Value* load(Place place);
  void store(Place place, llvm::Value* number);
  llvm::Value* loadElements(NameId array) { return loadField(array, 0, ".elements"); }
  llvm::Value* loadSize(NameId array) { return loadField(array, 1, ".size"); }
  void storeArray(NameId array, llvm::Value* elements, llvm::Value* size);

private:
  llvm::Value* loadField(NameId array, unsigned field, const char* suffix);
  [[nodiscard]] llvm::Value* addressOf(Place place) const {
    return place.element != nullptr ? place.element : locals_[indexOf(place.name)];
  }
  llvm::Instruction* inRegion(llvm::Instruction* access, Place place);

  llvm::IRBuilder<>& builder_;
  const ExtendedAst ast_;
  bool optimising_;
  llvm::IntegerType* numberType_;
  llvm::StructType* arrayType_;
  std::vector<llvm::AllocaInst*> locals_; // by NameId
  std::vector<llvm::MDNode*> regions_;    // by NameId for elements, and last for all variables
};

} // namespace whilec::codegen
