find_package(CLI11 REQUIRED)
set(CMAKE_RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/bin)

add_library(whilec_driver_common STATIC common/excerpt.cpp common/json.cpp common/report.cpp
                                        common/token_printer.cpp)
target_link_libraries(whilec_driver_common PUBLIC whilec::lexer fmt::fmt)

add_subdirectory(interpreter)

add_executable(rexp rexp/arden.cpp rexp/context.cpp rexp/dfa.cpp rexp/growth.cpp rexp/input.cpp
                    rexp/lex.cpp rexp/machine_file.cpp rexp/match.cpp rexp/rule_file.cpp rexp/steps.cpp
                    rexp/trace.cpp rexp/trace_figures.cpp)
target_compile_options(rexp PRIVATE $<$<CONFIG:Release>:-O1>) # the work is done in the libraries
target_link_libraries(rexp PRIVATE whilec_driver_common)

add_executable(whilec whilec/dump_ast.cpp whilec/dump_cfg.cpp whilec/dump_diagnostics.cpp
                      whilec/dump_ranges.cpp whilec/dump_tokens.cpp
                      whilec/main.cpp whilec/outline.cpp whilec/output.cpp whilec/pipeline.cpp
                      whilec/explorer/front_data.cpp whilec/explorer/lexer_story.cpp
                      whilec/explorer/page.cpp whilec/explorer/stage_data.cpp)
target_link_libraries(whilec PRIVATE whilec_driver_common whilec_codegen whilec_interpreter)

# CLI11 takes longer to optimise than all the rest of a command, and reads a few words once.
# It is linked last, so that its unoptimised copies of shared templates are not the ones kept.
add_library(rexp_main STATIC rexp/main.cpp)
add_library(whilec_command_line STATIC whilec/command_line.cpp)
foreach(library IN ITEMS rexp_main whilec_command_line)
  target_compile_options(${library} PRIVATE -O0)
  target_include_directories(${library} PRIVATE ${PROJECT_SOURCE_DIR})
  target_link_libraries(${library} PRIVATE fmt::fmt CLI11::CLI11)
  target_compile_definitions(${library} PRIVATE WHILEC_VERSION="${PROJECT_VERSION}")
endforeach()
target_include_directories(whilec_command_line SYSTEM PRIVATE ${LLVM_INCLUDE_DIRS})
target_link_libraries(rexp PRIVATE whilec::lexer whilec::regex rexp_main whilec_driver_common)
target_link_libraries(whilec PRIVATE whilec::parser whilec::lexer whilec::regex whilec_command_line)

set(assets ${CMAKE_CURRENT_SOURCE_DIR}/whilec/explorer/assets)
set(scripts panes.js drawing.js graphs.js stages.js lexer.js layout.js main.js)
list(TRANSFORM scripts PREPEND ${assets}/)
find_file(WHILEC_DAGRE dagre.min.js DOC "The page's graph layout library"
          PATHS /usr/lib/python3/dist-packages/xstatic/pkg/dagre/data /usr/share/nodejs/dagre/dist)
set(dagre ${WHILEC_DAGRE})
if(NOT WHILEC_DAGRE)
  message(WARNING "dagre.min.js was not found, so the page will not draw graphs")
  set(dagre /dev/null)
endif()
whilec_embed(whilec driver/whilec/explorer/assets.h whilec::driver::assets::html ${assets}/page.html)
whilec_embed(whilec driver/whilec/explorer/assets.h whilec::driver::assets::style ${assets}/page.css)
whilec_embed(whilec driver/whilec/explorer/assets.h whilec::driver::assets::scripts ${scripts})
whilec_embed(whilec driver/whilec/explorer/assets.h whilec::driver::assets::dagre ${dagre})

if(WHILEC_PLAYGROUND)
  add_subdirectory(playground)
endif()

# Starting up is a large part of compiling a small program. Static LLVM has hundreds of thousands of
# addresses that a position-independent executable would have to relocate, and each shared library
# costs time to load.
if(NOT WHILEC_SHARED_LLVM)
  set_target_properties(whilec PROPERTIES POSITION_INDEPENDENT_CODE OFF)
  target_link_options(whilec PRIVATE -no-pie LINKER:--gc-sections LINKER:--as-needed
                      LINKER:-T,${CMAKE_CURRENT_SOURCE_DIR}/whilec/start_up.ld)
  set_property(TARGET whilec APPEND PROPERTY LINK_DEPENDS ${CMAKE_CURRENT_SOURCE_DIR}/whilec/start_up.ld)
endif()
