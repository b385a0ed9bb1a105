// The goals that need LLVM.
#pragma once

#include "driver/core/goals.h"

namespace whilec::driver {

std::vector<Goal> nativeGoals();

} // namespace whilec::driver
