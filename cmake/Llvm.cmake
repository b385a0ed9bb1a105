# Finds LLVM, lld and clang of version WHILEC_LLVM_VERSION, and makes the target whilec_llvm.

# A change of version must not keep what the last one found.
if(DEFINED WHILEC_FOUND_LLVM_VERSION AND NOT WHILEC_FOUND_LLVM_VERSION EQUAL WHILEC_LLVM_VERSION)
  foreach(found IN ITEMS LLVM_DIR WHILEC_CLANG WHILEC_LLD_ELF WHILEC_LLD_COMMON WHILEC_LLD_INCLUDE)
    unset(${found} CACHE)
  endforeach()
endif()
set(WHILEC_FOUND_LLVM_VERSION ${WHILEC_LLVM_VERSION} CACHE INTERNAL "")

find_package(LLVM ${WHILEC_LLVM_VERSION}.1 QUIET CONFIG HINTS /usr/lib/llvm-${WHILEC_LLVM_VERSION})
if(NOT LLVM_FOUND)
  message(FATAL_ERROR "whilec needs LLVM ${WHILEC_LLVM_VERSION} with its headers, which was not found. "
                      "Install it, or set LLVM_DIR; see docs/building.md.")
endif()
find_program(WHILEC_CLANG NAMES clang-${WHILEC_LLVM_VERSION} clang HINTS ${LLVM_TOOLS_BINARY_DIR} REQUIRED)

add_library(whilec_llvm INTERFACE)
target_include_directories(whilec_llvm SYSTEM INTERFACE ${LLVM_INCLUDE_DIRS})

if(WHILEC_LLD)
  # lld's own CMake package would bring in the shared LLVM.
  find_library(WHILEC_LLD_ELF lldELF PATHS ${LLVM_LIBRARY_DIRS} NO_DEFAULT_PATH)
  find_library(WHILEC_LLD_COMMON lldCommon PATHS ${LLVM_LIBRARY_DIRS} NO_DEFAULT_PATH)
  find_path(WHILEC_LLD_INCLUDE lld/Common/Driver.h PATHS ${LLVM_INCLUDE_DIRS} NO_DEFAULT_PATH)
  include(${CMAKE_CURRENT_LIST_DIR}/CRuntimeFiles.cmake)
  whilec_find_c_runtime_files()
  if(WHILEC_LLD_ELF AND WHILEC_LLD_COMMON AND WHILEC_LLD_INCLUDE AND WHILEC_DYNAMIC_LINKER)
    set(WHILEC_HAS_LLD ON)
    target_link_libraries(whilec_llvm INTERFACE ${WHILEC_LLD_ELF} ${WHILEC_LLD_COMMON})
  else()
    message(STATUS "lld or the C run-time files were not found: whilec will link through cc")
  endif()
endif()

if(WHILEC_SHARED_LLVM)
  target_link_libraries(whilec_llvm INTERFACE LLVM
                        $<TARGET_NAME_IF_EXISTS:ZLIB::ZLIB> $<TARGET_NAME_IF_EXISTS:zstd::libzstd_shared>)
  return()
endif()

set(components core bitreader bitwriter linker passes orcjit native)
if(WHILEC_HAS_LLD)
  list(APPEND components lto option debuginfodwarf)
  if(TARGET LLVMDTLTO)
    list(APPEND components dtlto)
  endif()

  # lld can optimise bitcode for any processor, and so refers to every back end and to Polly, whose
  # static library Debian leaves out. whilec gives it only machine code. Empty definitions keep them
  # all out of the executable, along with their start-up time.
  set_property(TARGET LLVMExtensions PROPERTY INTERFACE_LINK_LIBRARIES LLVMSupport)
  set(definitions "#include <cstdlib>\nvoid getPollyPluginInfo() { std::abort(); }\n")
  foreach(target IN LISTS LLVM_TARGETS_TO_BUILD)
    if(NOT target STREQUAL LLVM_NATIVE_ARCH)
      foreach(part IN ITEMS Target TargetInfo TargetMC AsmPrinter AsmParser)
        string(APPEND definitions "extern \"C\" void LLVMInitialize${target}${part}() {}\n")
      endforeach()
    endif()
  endforeach()
  file(CONFIGURE OUTPUT unused_by_lld.cpp CONTENT "${definitions}")
  add_library(whilec_unused_by_lld OBJECT ${CMAKE_CURRENT_BINARY_DIR}/unused_by_lld.cpp)
  target_link_libraries(whilec_llvm INTERFACE $<TARGET_OBJECTS:whilec_unused_by_lld>)
  add_dependencies(whilec_llvm whilec_unused_by_lld)
endif()
llvm_map_components_to_libnames(libraries ${components})
target_link_libraries(whilec_llvm INTERFACE ${libraries})
