// Where LLVM would draw an unhelpful conclusion from two values being the same.
#pragma once

#include <llvm/IR/IRBuilder.h>

namespace whilec::codegen {

// An annotation gives back its integer argument and makes no machine code, but the optimiser does
// not look through it.
inline llvm::Value* disguised(llvm::IRBuilder<>& builder, llvm::Value* value) {
  llvm::Value* noText = llvm::ConstantPointerNull::get(builder.getPtrTy());
  return builder.CreateIntrinsic(value->getType(), llvm::Intrinsic::annotation,
                                 {value, noText, noText, builder.getInt32(0)});
}

} // namespace whilec::codegen
