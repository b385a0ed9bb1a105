// An instruction may carry a promise, such as "no signed wrap", that holds only under some `if`. A
// pass may still move it above that `if`, since a broken promise only makes its value "poison", and
// poison does no harm until something is decided by it. A branch on it is undefined.
//
// So wherever we test a value sooner than the program would, or where it would not, we freeze it
// first. `freeze` leaves a proper value as it is, and turns poison into some proper value. Either
// answer is then right, since the program cannot have come to its own test with poison.
//
// Poison spreads through `or`. Several reasons to be careful must each be frozen before they are
// joined, or a poisoned one would hide a true one.
#pragma once

#include <llvm/Analysis/ValueTracking.h>
#include <llvm/IR/IRBuilder.h>

namespace whilec::codegen {

inline llvm::Value* frozen(llvm::IRBuilderBase& builder, llvm::Value* value) {
  return llvm::isGuaranteedNotToBeUndefOrPoison(value) ? value : builder.CreateFreeze(value);
}

} // namespace whilec::codegen
