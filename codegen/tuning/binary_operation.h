// Lets a pass treat `add a, b` and the checked `sadd.with.overflow(a, b)` alike.
#pragma once

#include <optional>

#include <llvm/IR/IntrinsicInst.h>
#include <llvm/IR/PatternMatch.h>

#include "codegen/ir/overflow.h"

namespace whilec::codegen {

// As wide as While's numbers are. Other passes may make narrower ones, or vectors, and the
// constants that we reckon with would not fit those.
inline bool isNumberType(const llvm::Type* type) {
  return type->isIntegerTy(64) || type->isIntegerTy(32);
}

// +, - or *, whether it is checked or not.
struct BinaryOperation {
  Opcode op;
  llvm::Value* left;
  llvm::Value* right;

  [[nodiscard]] bool isSquare() const { return op == Opcode::Mul && left == right; }

  static std::optional<BinaryOperation> of(llvm::Value* value) {
    namespace pm = llvm::PatternMatch;
    pm::match(value, pm::m_ExtractValue<0>(pm::m_Value(value)));
    const auto* instruction = llvm::dyn_cast<llvm::Instruction>(value);
    if (instruction == nullptr || instruction->getNumOperands() < 2 ||
        !isNumberType(instruction->getOperand(0)->getType()))
      return std::nullopt;
    const auto with = [&](Opcode op) {
      return BinaryOperation{op, instruction->getOperand(0), instruction->getOperand(1)};
    };
    const auto* checked = llvm::dyn_cast<llvm::WithOverflowInst>(instruction);
    switch (checked != nullptr ? unsigned{checked->getBinaryOp()} : instruction->getOpcode()) {
    case llvm::Instruction::Add: return with(Opcode::Add);
    case llvm::Instruction::Sub: return with(Opcode::Sub);
    case llvm::Instruction::Mul: return with(Opcode::Mul);
    default: return std::nullopt;
    }
  }
};

} // namespace whilec::codegen
