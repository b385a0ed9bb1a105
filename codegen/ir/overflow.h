// Arithmetic that says whether it has overflowed, for the translation and for the passes.
#pragma once

#include <llvm/IR/IRBuilder.h>

namespace whilec::codegen {

// LLVM's Add, Sub or Mul.
using Opcode = llvm::Instruction::BinaryOps;

// The wrapped result, and whether it overflowed.
inline std::pair<llvm::Value*, llvm::Value*> withOverflow(llvm::IRBuilderBase& builder, Opcode op,
                                                          llvm::Value* left, llvm::Value* right,
                                                          const char* name = "") {
  llvm::Intrinsic::ID intrinsic = llvm::Intrinsic::smul_with_overflow;
  if (op == Opcode::Add) intrinsic = llvm::Intrinsic::sadd_with_overflow;
  if (op == Opcode::Sub) intrinsic = llvm::Intrinsic::ssub_with_overflow;
  llvm::Value* both = builder.CreateBinaryIntrinsic(intrinsic, left, right);
  both->setName("checked");
  return {builder.CreateExtractValue(both, 0, name),
          builder.CreateExtractValue(both, 1, "overflowed")};
}

} // namespace whilec::codegen
