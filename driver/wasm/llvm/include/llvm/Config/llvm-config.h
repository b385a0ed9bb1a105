// The installed LLVM's settings, less its threads.
#pragma once

#include_next <llvm/Config/llvm-config.h>

#undef LLVM_ENABLE_THREADS
#define LLVM_ENABLE_THREADS 0
