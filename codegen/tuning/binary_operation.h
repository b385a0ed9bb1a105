#pragma once

#include <optional>

#include <llvm/IR/IntrinsicInst.h>
#include <llvm/IR/PatternMatch.h>

#include "parser/ast.h"

namespace whilec::codegen {

// +, - or *, whether it is checked or not.
struct BinaryOperation {
  BinaryOp op;
  llvm::Value* left;
  llvm::Value* right;

  static std::optional<BinaryOperation> of(llvm::Value* value) {
    namespace pm = llvm::PatternMatch;
    pm::match(value, pm::m_ExtractValue<0>(pm::m_Value(value)));
    const auto* checked = llvm::dyn_cast<llvm::WithOverflowInst>(value);
    const auto* instruction = llvm::dyn_cast<llvm::Instruction>(value);
    const unsigned opcode = checked != nullptr       ? unsigned{checked->getBinaryOp()}
                            : instruction != nullptr ? instruction->getOpcode()
                                                     : 0;
    if (opcode != llvm::Instruction::Add && opcode != llvm::Instruction::Sub &&
        opcode != llvm::Instruction::Mul)
      return std::nullopt;
    return BinaryOperation{opcode == llvm::Instruction::Add   ? BinaryOp::Add
                           : opcode == llvm::Instruction::Sub ? BinaryOp::Subtract
                                                              : BinaryOp::Multiply,
                           instruction->getOperand(0), instruction->getOperand(1)};
  }
};

} // namespace whilec::codegen
