# Finds LLVM, and the lld and clang of the same version, and makes the target whilec_llvm.
include(${CMAKE_CURRENT_LIST_DIR}/ChooseLlvm.cmake)

# A new WHILEC_LLVM_VERSION overrules the LLVM_DIR that the last run has left in the cache.
if(WHILEC_LLVM_VERSION AND WHILEC_FOUND_LLVM_VERSION AND NOT WHILEC_FOUND_LLVM_VERSION EQUAL WHILEC_LLVM_VERSION)
  whilec_major_of(cached_major "${LLVM_DIR}")
  if(cached_major EQUAL WHILEC_FOUND_LLVM_VERSION)
    unset(LLVM_DIR CACHE)
  endif()
endif()
whilec_choose_llvm()
if(NOT chosen_dir)
  set(wanted "${WHILEC_OLDEST_LLVM} to ${WHILEC_NEWEST_LLVM}")
  if(WHILEC_LLVM_VERSION)
    set(wanted ${WHILEC_LLVM_VERSION})
  endif()
  message(FATAL_ERROR "whilec needs LLVM ${wanted} with its headers, which was not found. "
                      "Install it, or set LLVM_DIR; see docs/building.md.")
endif()
if(chosen_major GREATER WHILEC_NEWEST_LLVM)
  message(WARNING "whilec has never been run with LLVM ${chosen_major}. Run its tests before you trust it.")
endif()
if(WHILEC_FOUND_LLVM_VERSION AND NOT WHILEC_FOUND_LLVM_VERSION EQUAL chosen_major)
  foreach(found IN ITEMS WHILEC_CLANG WHILEC_LLD_ELF WHILEC_LLD_COMMON WHILEC_LLD_INCLUDE)
    unset(${found} CACHE)
  endforeach()
endif()
set(WHILEC_FOUND_LLVM_VERSION ${chosen_major} CACHE INTERNAL "")
set(LLVM_DIR ${chosen_dir} CACHE PATH "The folder of LLVMConfig.cmake" FORCE)
find_package(LLVM REQUIRED CONFIG)

if(NOT WHILEC_CLANG)
  whilec_find_clang(clang ${chosen_major} ${LLVM_DIR})
  set(WHILEC_CLANG ${clang} CACHE FILEPATH "The clang that compiles the run-time support" FORCE)
endif()
if(NOT WHILEC_CLANG)
  message(FATAL_ERROR "whilec needs clang ${chosen_major}, the same version as its LLVM, which was not found.")
endif()

# It gathers debugging information on macOS. LLVM's own name for its folder of tools has the links resolved, and so
# would not outlive `brew upgrade`.
cmake_path(SET WHILEC_DSYMUTIL NORMALIZE ${LLVM_DIR}/../../../bin/dsymutil)
if(NOT EXISTS ${WHILEC_DSYMUTIL})
  set(WHILEC_DSYMUTIL ${LLVM_TOOLS_BINARY_DIR}/dsymutil)
endif()

add_library(whilec_llvm INTERFACE)
target_include_directories(whilec_llvm SYSTEM INTERFACE ${LLVM_INCLUDE_DIRS})

if(WHILEC_LLD AND WHILEC_ELF)
  # lld's own CMake package would bring in the shared LLVM.
  find_library(WHILEC_LLD_ELF lldELF PATHS ${LLVM_LIBRARY_DIRS} NO_DEFAULT_PATH)
  find_library(WHILEC_LLD_COMMON lldCommon PATHS ${LLVM_LIBRARY_DIRS} NO_DEFAULT_PATH)
  find_path(WHILEC_LLD_INCLUDE lld/Common/Driver.h PATHS ${LLVM_INCLUDE_DIRS} NO_DEFAULT_PATH)
  include(${CMAKE_CURRENT_LIST_DIR}/CRuntimeFiles.cmake)
  whilec_find_c_runtime_files()
  if(WHILEC_LLD_ELF AND WHILEC_LLD_COMMON AND WHILEC_LLD_INCLUDE AND WHILEC_DYNAMIC_LINKER)
    set(WHILEC_HAS_LLD ON)
    target_link_libraries(whilec_llvm INTERFACE ${WHILEC_LLD_ELF} ${WHILEC_LLD_COMMON})
    # A shared lld, as Fedora's is, loads the shared LLVM. A second copy would crash whilec as it exits.
    if(NOT WHILEC_LLD_ELF MATCHES "[.]a$")
      set(WHILEC_SHARED_LLVM ON)
    endif()
  else()
    message(NOTICE "Note: lld or the C run-time files were not found, so whilec will link through cc")
  endif()
endif()

if(NOT TARGET LLVMCore) # some systems have no static libraries
  set(WHILEC_SHARED_LLVM ON)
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
