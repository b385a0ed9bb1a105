// --run: the objects that would be linked into an executable are loaded into this process instead.
#pragma once

#include <functional>

#include "codegen/outputs/compile.h"

namespace whilec::codegen {

// Calls `beforeStart` once the program is loaded. The process ends when the program does, with
// its status. Throws a CodegenError if it cannot be loaded.
[[noreturn]] void run(const Objects& objects, const std::function<void()>& beforeStart);

} // namespace whilec::codegen
