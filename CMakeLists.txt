cmake_minimum_required(VERSION 3.25)
project(whilec VERSION 0.1.0 LANGUAGES C CXX
        DESCRIPTION "A compiler for the While language, with a Sulzmann and Lu lexer")

# Inside another project, only the lexer and parser libraries are built, and they need no LLVM.
option(WHILEC_COMMANDS "Build the whilec and rexp commands" ${PROJECT_IS_TOP_LEVEL})
option(WHILEC_TESTS "Build the tests" ${PROJECT_IS_TOP_LEVEL})
option(WHILEC_WERROR "Treat warnings as errors" OFF)
option(WHILEC_SHARED_LLVM "Use the shared LLVM library: a smaller whilec that starts more slowly" OFF)
option(WHILEC_LLD "Link programs with lld inside whilec, if lld's libraries are found" ON)
set(WHILEC_LLVM_VERSION 19 CACHE STRING "The major version of LLVM")

if(PROJECT_IS_TOP_LEVEL)
  if(NOT CMAKE_BUILD_TYPE)
    set(CMAKE_BUILD_TYPE Release CACHE STRING "" FORCE)
  endif()
  set(CMAKE_EXPORT_COMPILE_COMMANDS ON)
endif()
set(CMAKE_CXX_STANDARD 20)
set(CMAKE_CXX_STANDARD_REQUIRED ON)
set(CMAKE_CXX_EXTENSIONS OFF)
set(CMAKE_POSITION_INDEPENDENT_CODE ON)
add_compile_options(-Wall -Wextra $<$<BOOL:${WHILEC_WERROR}>:-Werror>)
if(CMAKE_CXX_COMPILER_ID STREQUAL GNU AND CMAKE_CXX_COMPILER_VERSION VERSION_LESS 13)
  add_compile_options(-Wno-restrict) # GCC 12 gives it wrongly for "text" + std::string
endif()

include(GNUInstallDirs)
include(cmake/Embed.cmake)
include(cmake/Library.cmake)
find_package(fmt REQUIRED)

add_subdirectory(lexer/regex)
add_subdirectory(lexer)
add_subdirectory(parser)
if(PROJECT_IS_TOP_LEVEL)
  include(cmake/Package.cmake)
endif()
