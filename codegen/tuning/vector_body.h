// One round of a vector loop: the loop's body, with a vector of iterations in place of each number.
//
// Vectors have no branches and no overflow flag. So both arms of an `if` are worked out, and a mask
// says in which lanes each one counts. In place of a check, the round tests that its numbers are
// too small to overflow. One that is larger is a doubt. Nothing is stored until the end, so a round
// with a doubt can be left to the ordinary loop.
//
// Why no overflow is missed, for numbers of 64 bits:
//
//   a + b, a - b   The wrapped result and one operand fit in 63 bits. Had it wrapped, the other
//                  operand would need 65.
//   a * b          Both fit in 32 bits. If b is a constant of n bits, a fits in 64 - n.
//   a / constant   It has no check. It is done in 32 bits, so `a` must fit in those.
//   a sum's part   Whatever the ordinary loop works out from a reduction is one value from each of
//                  at most 16 lanes, added up. Each of those fits in 59 bits, so their sum fits in
//                  63. This holds only if no operation takes values of two reductions, which
//                  vector_plan.cpp sees to.
//
// Any other check is made as it stands, in every lane whose mask is on.
#pragma once

#include <bit>

#include <llvm/ADT/MapVector.h>
#include <llvm/IR/IRBuilder.h>

#include "codegen/tuning/binary_operation.h"
#include "codegen/tuning/runtime_check.h"
#include "codegen/tuning/vector_plan.h"

namespace whilec::codegen {

class VectorBody {
public:
  static constexpr unsigned mostLanes = 16;
  // The ordinary loop's sum is at all times a sum of one value from each lane. It cannot
  // overflow while each lane's part fits in this many bits.
  static unsigned bitsOfPart(unsigned bits) { return bits - std::bit_width(mostLanes); }

  // The lanes hold the iterations in order, or in reverse if the loop walks down its first array.
  VectorBody(const VectorPlan& plan, llvm::IRBuilder<>& builder, unsigned lanes, bool isReversed)
      : plan_(plan), builder_(builder), lanes_(lanes), isReversed_(isReversed) {}

  // What the round starts from: the variables, and each access's element in its first iteration.
  void set(llvm::PHINode* variable, llvm::Value* vector) { vectors_[variable] = vector; }
  void set(const VectorPlan::Access& access, llvm::Value* element) {
    places_[access.instruction] = {element, access.step};
  }

  // Emits all but the stores. The result is true if there is a doubt.
  llvm::Value* workOut();
  void store();
  llvm::Value* vectorOf(llvm::Value* value);

private:
  struct Place {
    llvm::Value* element;
    std::int64_t step;
  };

  llvm::Value* widen(llvm::Instruction& instruction);
  llvm::Value* arithmetic(llvm::Instruction& instruction, BinaryOperation binary, bool isChecked);
  llvm::Value* checkedProduct(llvm::Value* left, llvm::Value* right);
  llvm::Value* quotient(llvm::Instruction& division);
  llvm::Value* narrowed(llvm::Value* vector);
  void requireFit(llvm::Value* vector, unsigned bits);
  llvm::Value* maskOfEdge(llvm::BasicBlock* from, llvm::BasicBlock* to);
  llvm::Value* blend(llvm::Value* mask, llvm::Value* chosen, llvm::Value* otherwise);
  llvm::Value* addressOf(llvm::Instruction& access);
  llvm::Value* load(llvm::Instruction& access);
  llvm::Value* inMemoryOrder(llvm::Instruction& access, llvm::Value* vector);
  [[nodiscard]] llvm::VectorType* vectorType(llvm::Type* lane) const;

  const VectorPlan& plan_;
  llvm::IRBuilder<>& builder_;
  unsigned lanes_;
  bool isReversed_;
  llvm::DenseMap<llvm::Value*, llvm::Value*> vectors_;
  llvm::DenseMap<llvm::Instruction*, Place> places_;
  llvm::DenseMap<llvm::BasicBlock*, llvm::Value*> masks_;
  llvm::Value* mask_ = nullptr; // of the block in hand
  // For a type and a number of bits: the OR of values that each have no higher bit if all is well.
  llvm::MapVector<std::pair<llvm::Type*, unsigned>, llvm::Value*> excess_;
  llvm::DenseSet<llvm::Value*> small_; // vectors whose every lane is required to leave a bit free
};

} // namespace whilec::codegen
