#include "codegen/ir/numbers.h"

namespace whilec::codegen {

llvm::CmpInst::Predicate predicateOf(BinaryOp comparison) {
  switch (comparison) {
  case BinaryOp::Equal: return llvm::CmpInst::ICMP_EQ;
  case BinaryOp::NotEqual: return llvm::CmpInst::ICMP_NE;
  case BinaryOp::Less: return llvm::CmpInst::ICMP_SLT;
  case BinaryOp::LessEqual: return llvm::CmpInst::ICMP_SLE;
  case BinaryOp::Greater: return llvm::CmpInst::ICMP_SGT;
  case BinaryOp::GreaterEqual: return llvm::CmpInst::ICMP_SGE;
  default: llvm_unreachable("not a comparison");
  }
}

std::pair<llvm::Value*, llvm::Value*> withOverflow(llvm::IRBuilder<>& builder, BinaryOp op,
                                                   llvm::Value* left, llvm::Value* right,
                                                   const char* name) {
  llvm::Intrinsic::ID intrinsic = llvm::Intrinsic::smul_with_overflow;
  if (op == BinaryOp::Add) intrinsic = llvm::Intrinsic::sadd_with_overflow;
  if (op == BinaryOp::Subtract) intrinsic = llvm::Intrinsic::ssub_with_overflow;
  llvm::Value* both = builder.CreateBinaryIntrinsic(intrinsic, left, right);
  both->setName("checked");
  return {builder.CreateExtractValue(both, 0, name),
          builder.CreateExtractValue(both, 1, "overflowed")};
}

// Division is quicker without signs, and quicker again in 32 bits.
llvm::Value* plainDivision(llvm::IRBuilder<>& builder, BinaryOp op, Number left, Number right) {
  using llvm::Instruction;
  const bool isQuotient = op == BinaryOp::Divide;
  const char* name = isQuotient ? "quotient" : "remainder";
  const Interval both = hull(left.range, right.range);
  if (both.low < 0)
    return builder.CreateBinOp(isQuotient ? Instruction::SDiv : Instruction::SRem, left.value,
                               right.value, name);
  llvm::Type* type = both.high <= UINT32_MAX ? builder.getInt32Ty() : left.value->getType();
  llvm::Value* dividend = builder.CreateTrunc(left.value, type);
  llvm::Value* result = builder.CreateBinOp(isQuotient ? Instruction::UDiv : Instruction::URem,
                                            dividend, builder.CreateTrunc(right.value, type), name);
  return builder.CreateZExt(result, left.value->getType());
}

} // namespace whilec::codegen
