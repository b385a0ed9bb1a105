// What LLVM's own CMake would have found out about the system. Debian does not install this header.
#pragma once

#include "llvm/Config/llvm-config.h"

#define PACKAGE_NAME "LLVM"
#define PACKAGE_VERSION LLVM_VERSION_STRING
#define HAVE_FCNTL_H 1
#define HAVE_UNISTD_H 1
#define LLVM_ENABLE_CRASH_DUMPS 0
#define LLVM_VERSION_PRINTER_SHOW_BUILD_CONFIG 0
