// A machine's integers, which overflow or wrap.
#pragma once

#include "codegen/ir/numbers.h"

namespace whilec::codegen {

std::unique_ptr<Numbers> fixedNumbers(Emitter& emit, IntMode mode);

} // namespace whilec::codegen
