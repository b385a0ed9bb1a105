// runtime.c, compiled and embedded by the build.
#pragma once

#include <string_view>

namespace whilec::codegen {

std::string_view runtimeBitcode();
std::string_view runtimeObject();

} // namespace whilec::codegen
