#include "codegen/ir/numbers.h"

namespace whilec::codegen {

llvm::CmpInst::Predicate predicateOf(ComparisonOp comparison) {
  switch (comparison) {
  case ComparisonOp::Equal: return llvm::CmpInst::ICMP_EQ;
  case ComparisonOp::NotEqual: return llvm::CmpInst::ICMP_NE;
  case ComparisonOp::Less: return llvm::CmpInst::ICMP_SLT;
  case ComparisonOp::LessEqual: return llvm::CmpInst::ICMP_SLE;
  case ComparisonOp::Greater: return llvm::CmpInst::ICMP_SGT;
  case ComparisonOp::GreaterEqual: return llvm::CmpInst::ICMP_SGE;
  }
  llvm_unreachable("each comparison has a case");
}

// Division is quicker without signs, and quicker again in 32 bits.
llvm::Value* plainDivision(llvm::IRBuilder<>& builder, DivisionPart part, Number left,
                           Number right) {
  using llvm::Instruction;
  const bool isQuotient = part == DivisionPart::Quotient;
  const char* name = isQuotient ? "quotient" : "remainder";
  const Interval both = join(left.values, right.values);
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
