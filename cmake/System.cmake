# All that the build does differently on Linux and on macOS. lexer/support/system.h has what differs in the source.

if(APPLE)
  set(WHILEC_ELF OFF) # so no built-in lld, and none of the GNU linker's options
  set(shared_llvm_by_default ON) # Homebrew's static libraries need others that the shared one has built in
  # The <math.h> of macOS 27 includes a part of <float.h>, and libc++ 22 then skips the rest (llvm-project#172539).
  set(CMAKE_CXX_EXTENSIONS ON)
  add_compile_options("SHELL:-include float.h")
else()
  set(CMAKE_CXX_EXTENSIONS OFF)
  set(WHILEC_ELF ON)
  set(shared_llvm_by_default OFF)
  # Without this, position-independent code may not inline one of its own functions into another.
  add_compile_options(-fno-semantic-interposition)
endif()

if(WHILEC_COMMANDS AND NOT CMAKE_SYSTEM_NAME MATCHES "^(Linux|Darwin)$")
  message(FATAL_ERROR "whilec is built on Linux or macOS; on Windows, use WSL. "
                      "With -DWHILEC_COMMANDS=OFF, only the libraries are built.")
endif()

# clang compiles the run-time support, for the same system as the rest.
set(WHILEC_RUNTIME_FLAGS "")
if(CMAKE_OSX_SYSROOT)
  list(APPEND WHILEC_RUNTIME_FLAGS -isysroot ${CMAKE_OSX_SYSROOT})
endif()
if(CMAKE_C_COMPILER_TARGET)
  list(APPEND WHILEC_RUNTIME_FLAGS --target=${CMAKE_C_COMPILER_TARGET})
endif()
