// A round's test of its inputs against their bounds, which bounds.h has worked out.
//
// A number fits in 8 bits with its sign if adding 128 leaves all the higher bits clear. So inputs
// with the same bound share one test of those bits. That is the only work that C's vector loop
// does not have, and so the test is made as short as it can be.
#pragma once

#include <span>

#include "codegen/tuning/vectors/body.h"

namespace whilec::codegen {

// Is an input beyond its bound in any lane, or one of the parts of a sum beyond theirs?
using BoundsTest = llvm::Value*(VectorBuilder& builder, std::span<VectorBody> bodies,
                                llvm::ArrayRef<llvm::Value*> parts);
BoundsTest isBeyondInAnyLane;
// Here an input of an arm counts only in the lanes that take the arm. It is slower.
BoundsTest isBeyondWhereItCounts;

} // namespace whilec::codegen
