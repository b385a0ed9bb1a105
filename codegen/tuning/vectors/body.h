// A loop's body, with a vector of iterations in place of each number. The vector fills one
// register.
//
// Vectors have no branches. So both arms of an `if` are worked out, and a mask says in which lanes
// each one counts. The checks for overflow are left out: see bounds.h. So are the plan's
// limits, which are kept by counting. Any other check is made as it stands, in every lane whose
// mask is on.
#pragma once

#include "codegen/tuning/vectors/builder.h"

namespace whilec::codegen {

class VectorBody {
public:
  // Emits the loads. `first` counts the iterations that come before its own.
  VectorBody(VectorBuilder& builder, llvm::Value* first);

  void set(llvm::PHINode* variable, llvm::Value* vector) { vectors_[variable] = vector; }

  // Emits the rest but for the stores, and gives the mask of the lanes in which a check fails.
  llvm::Value* workOut();
  void store(const Stores& stores);
  llvm::Value* vectorOf(llvm::Value* value);
  // The value in the lanes that take one of the arms, and 0 in the others. With no arms, in all.
  llvm::Value* zeroOutside(llvm::ArrayRef<llvm::BasicBlock*> arms, llvm::Value* value);
  llvm::Value* maskOf(llvm::BasicBlock* block) { return masks_[block]; }

private:
  llvm::Value* widen(llvm::Instruction& instruction);
  llvm::Value* maskOfEdge(llvm::BasicBlock* from, llvm::BasicBlock* to);
  llvm::Value* blend(llvm::Value* mask, llvm::Value* chosen, llvm::Value* otherwise);
  llvm::Value* addressOf(const Access& access);
  llvm::Value* load(const Access& access);
  llvm::Value* inMemoryOrder(const Access& access, llvm::Value* vector);
  [[nodiscard]] llvm::VectorType* vectorType(llvm::Type* lane) const;

  VectorBuilder& builder_;
  const VectorPlan& plan_;
  llvm::Value* first_;
  llvm::DenseMap<llvm::Value*, llvm::Value*> vectors_;
  llvm::DenseMap<llvm::BasicBlock*, llvm::Value*> masks_;
};

} // namespace whilec::codegen
