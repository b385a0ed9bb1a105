// Integers of any size.
#pragma once

#include "codegen/ir/numbers.h"

namespace whilec::codegen {

// The metadata on the load of an element that the ranges show to be small, and so needs no test.
inline constexpr llvm::StringLiteral smallElementMark = "small.element";

std::unique_ptr<Numbers> bigNumbers(Emitter& emit, const Source& source);

} // namespace whilec::codegen
