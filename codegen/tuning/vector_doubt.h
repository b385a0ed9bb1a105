// A round's test of its inputs against their bounds, which vector_bounds.h has worked out.
//
// A number fits in 8 bits with its sign if adding 128 leaves all the higher bits clear. So inputs
// with the same bound share one test of those bits. That is the only work that C's vector loop
// does not have, and so the test is made as short as it can be.
#pragma once

#include <span>

#include "codegen/tuning/vector_body.h"

namespace whilec::codegen {

// Is an input beyond its bound in any lane, or one of the parts of a sum beyond theirs?
llvm::Value* isBeyondInAnyLane(VectorBuilder& builder, std::span<VectorBody> bodies,
                               llvm::ArrayRef<llvm::Value*> parts);
// The same, but an input of an arm counts only in the lanes that take the arm. It is slower.
llvm::Value* isBeyondWhereItCounts(VectorBuilder& builder, std::span<VectorBody> bodies,
                                   llvm::ArrayRef<llvm::Value*> parts);

} // namespace whilec::codegen
