// `whilec --compare`: checks what a student's own lexer, parser and interpreter have printed.
#pragma once

#include "driver/core/goals.h"

namespace whilec::driver {

void compare(Job& job);

} // namespace whilec::driver
