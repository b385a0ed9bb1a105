// Which operations of a vector loop may promise LLVM that they do not wrap (`nsw`). With that it
// can make `if a[i] > b[i] then x := a[i] - b[i] else x := b[i] - a[i]` one absolute value, as it
// does for C.
//
// A broken promise makes a value "poison", on which a branch is undefined. In a round that counts,
// a lane does just what its iteration would, so what did not overflow there does not here. That
// leaves two kinds that must not promise. One is whatever the round's tests and masks are made
// from, since those are needed to know that it counts. The other is the chain of a reduction, where
// a lane has only a part of the true value.
//
// To freeze the tests would not do in place of this. One rule of bounds.h tests a sum that
// may have wrapped, and needs that very number, where `freeze` might give any.
#pragma once

#include "codegen/tuning/vectors/bounds.h"

namespace whilec::codegen {

llvm::DenseSet<llvm::Value*> findPromises(const VectorPlan& plan, const Bounds& bounds);

} // namespace whilec::codegen
