find_package(CLI11 REQUIRED)
set(CMAKE_RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/bin)

# CLI11 takes longer to optimise than all the rest of a command, and reads a few words once. So a
# command line is a library of its own, and is linked last, so that its copies of shared templates
# are seldom the ones kept. Some are, such as std::string's, and LLVM then uses those too: -O0 will not do.
function(whilec_command_line target)
  add_library(${target} STATIC command_line.cpp)
  target_compile_options(${target} PRIVATE $<$<CONFIG:Release>:-O1>)
  target_include_directories(${target} PRIVATE ${PROJECT_SOURCE_DIR})
  target_link_libraries(${target} PRIVATE fmt::fmt CLI11::CLI11)
  target_compile_definitions(${target} PRIVATE WHILEC_VERSION="${PROJECT_VERSION}")
endfunction()

include(page/Scripts.cmake)

add_subdirectory(plain)
add_subdirectory(interpreter)
add_subdirectory(core)
add_subdirectory(rexp)
add_subdirectory(page/data)
add_subdirectory(stages)
add_subdirectory(native)
if(WHILEC_PLAYGROUND)
  add_subdirectory(wasm)
  add_subdirectory(page)
  add_subdirectory(portable)
endif()
