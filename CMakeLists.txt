cmake_minimum_required(VERSION 3.25)
project(whilec VERSION 0.1.0 LANGUAGES C CXX
        DESCRIPTION "A compiler for the While language, with a Sulzmann and Lu lexer")

# Inside another project, only the lexer and parser libraries are built, and they need no LLVM.
option(WHILEC_COMMANDS "Build the whilec and rexp commands" ${PROJECT_IS_TOP_LEVEL})
option(WHILEC_TESTS "Build the tests" ${PROJECT_IS_TOP_LEVEL})
option(WHILEC_PLAYGROUND "Build the playground; see scripts/playground" OFF)
option(WHILEC_WERROR "Turn on all the warnings, as errors" OFF)
option(WHILEC_SANITIZE "Build with AddressSanitizer and UndefinedBehaviorSanitizer" OFF)
option(WHILEC_FUZZ "Build the libFuzzer targets; needs clang" OFF)
include(cmake/System.cmake)
option(WHILEC_SHARED_LLVM "Use the shared LLVM library: a smaller whilec that starts more slowly"
       ${shared_llvm_by_default})
option(WHILEC_LLD "Link programs with lld inside whilec, if lld's libraries are found" ON)
option(WHILEC_UNITY "Compile each target as one file, for a quick first build" ON)
option(WHILEC_DEVELOPMENT "Build for a quick rebuild, and not for speed; see scripts/dev" OFF)
set(WHILEC_LLVM_SOURCE "" CACHE PATH "The folder llvm/ of LLVM's source, for the playground; see scripts/llvm_source")
set(WHILEC_LLVM_VERSION "" CACHE STRING "The major version of LLVM; if empty, any that whilec has been run with")

if(PROJECT_IS_TOP_LEVEL)
  if(NOT CMAKE_BUILD_TYPE)
    set(CMAKE_BUILD_TYPE Release CACHE STRING "" FORCE)
  endif()
  set(CMAKE_EXPORT_COMPILE_COMMANDS ON)
  # -O3 takes longer to build, and runs no faster.
  string(REPLACE -O3 -O2 CMAKE_CXX_FLAGS_RELEASE "${CMAKE_CXX_FLAGS_RELEASE}")
endif()
# Most of a file's compile time goes on the headers of LLVM, fmt and the standard library, so each
# target is compiled as one file. Names in anonymous namespaces must be unique within a target.
set(CMAKE_UNITY_BUILD ${WHILEC_UNITY})
set(CMAKE_UNITY_BUILD_BATCH_SIZE 0)
set(CMAKE_OPTIMIZE_DEPENDENCIES ON) # a library need not wait for those that it links
set(CMAKE_CXX_STANDARD 20)
set(CMAKE_CXX_STANDARD_REQUIRED ON)
set(CMAKE_CXX_SCAN_FOR_MODULES OFF) # there are none, and looking for them needs another tool
set(CMAKE_POSITION_INDEPENDENT_CODE ON)
set(WHILEC_WARNINGS -Werror=switch) # a forgotten case stops the build
if(WHILEC_WERROR)
  list(APPEND WHILEC_WARNINGS -Wall -Wextra -Werror -Wswitch-enum) # so no `default` can hide one
endif()
add_compile_options(${WHILEC_WARNINGS})
if(CMAKE_CXX_COMPILER_ID STREQUAL GNU AND CMAKE_CXX_COMPILER_VERSION VERSION_LESS 13)
  add_compile_options(-Wno-restrict) # GCC 12 gives it wrongly for "text" + std::string
elseif(CMAKE_CXX_COMPILER_ID MATCHES Clang)
  add_compile_options(-Wno-deprecated-declarations) # given for the insides of libstdc++ 12
endif()

if(WHILEC_DEVELOPMENT)
  add_compile_options(-gline-tables-only -ferror-limit=1 -D_GLIBCXX_ASSERTIONS)
endif()
if(WHILEC_SANITIZE)
  add_compile_options(-O1 -g1 -fsanitize=address,undefined -fno-sanitize-recover=all -D_GLIBCXX_ASSERTIONS)
  add_link_options(-fsanitize=address,undefined)
endif()
if(WHILEC_FUZZ)
  add_compile_options(-fsanitize=fuzzer-no-link)
endif()

include(GNUInstallDirs)
include(cmake/Embed.cmake)
include(cmake/Library.cmake)
find_package(fmt REQUIRED)

add_subdirectory(lexer/regex)
add_subdirectory(lexer)
add_subdirectory(parser)
if(WHILEC_COMMANDS)
  find_package(Threads REQUIRED)
  include(cmake/Llvm.cmake)
  add_subdirectory(parser/flow)
  add_subdirectory(codegen)
  add_subdirectory(driver)
endif()
if(WHILEC_TESTS)
  enable_testing()
  add_subdirectory(tests)
endif()
if(WHILEC_DEVELOPMENT)
  include(cmake/Development.cmake)
endif()
if(PROJECT_IS_TOP_LEVEL)
  include(cmake/Package.cmake)
endif()
