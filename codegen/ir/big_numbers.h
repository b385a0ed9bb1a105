// Integers of any size.
#pragma once

#include "codegen/ir/numbers.h"

namespace whilec::codegen {

std::unique_ptr<Numbers> bigNumbers(Emitter& emit, const Source& source);

} // namespace whilec::codegen
