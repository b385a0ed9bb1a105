// runtime.c and big.c, compiled and embedded by the build.
#pragma once

#include <string_view>

namespace whilec::codegen {

std::string_view runtimeBitcode();
std::string_view runtimeObject();
std::string_view bigBitcode();
std::string_view bigObject();
std::string_view gdbScript(); // show_numbers.py

} // namespace whilec::codegen
