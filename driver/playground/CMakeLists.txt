# playground.html and whilec-playground. scripts/playground installs what they need.
find_package(PkgConfig REQUIRED)
pkg_check_modules(httplib REQUIRED IMPORTED_TARGET cpp-httplib)
add_executable(whilec-playground server/compiler.cpp server/main.cpp)
target_include_directories(whilec-playground PRIVATE ${PROJECT_SOURCE_DIR})
target_compile_definitions(whilec-playground PRIVATE WHILEC_VERSION="${PROJECT_VERSION}")
target_compile_options(whilec-playground PRIVATE -O0) # the work is done in whilec
target_link_libraries(whilec-playground PRIVATE PkgConfig::httplib fmt::fmt)

# The host's include folder has its C library too, so WebAssembly sees only these two parts of it.
find_path(WHILEC_FMT fmt/format.h REQUIRED)
file(MAKE_DIRECTORY ${CMAKE_CURRENT_BINARY_DIR}/include)
file(CREATE_LINK ${WHILEC_FMT}/fmt ${CMAKE_CURRENT_BINARY_DIR}/include/fmt SYMBOLIC)
file(CREATE_LINK ${WHILEC_BOOST}/boost ${CMAKE_CURRENT_BINARY_DIR}/include/boost SYMBOLIC)
set(wasm_compiler ${WHILEC_CLANG} --driver-mode=g++ --target=wasm32-wasi)
set(wasm_flags -std=c++20 -DNDEBUG -DFMT_HEADER_ONLY -DFMT_USE_FCNTL=0 -DBOOST_MP_STANDALONE
               -DBOOST_NO_CXX98_FUNCTION_BASE= -Wall -Wextra
               $<$<BOOL:${WHILEC_WERROR}>:-Werror> -I${PROJECT_SOURCE_DIR} -isystem include)

# Compiles sources as one file. A target stands for its own sources.
function(wasm_object name level)
  set(text "")
  foreach(item IN LISTS ARGN)
    set(sources ${item})
    set(folder ${PROJECT_SOURCE_DIR}/driver)
    if(TARGET ${item})
      get_target_property(sources ${item} SOURCES)
      get_target_property(folder ${item} SOURCE_DIR)
      list(FILTER sources INCLUDE REGEX "[.]cpp$")
      list(FILTER sources EXCLUDE REGEX "while_tables")
    endif()
    foreach(source IN LISTS sources)
      cmake_path(ABSOLUTE_PATH source BASE_DIRECTORY ${folder})
      string(APPEND text "#include \"${source}\"\n")
    endforeach()
  endforeach()
  file(CONFIGURE OUTPUT ${name}.cpp CONTENT "${text}" @ONLY)
  add_custom_command(OUTPUT ${name}.o
                     COMMAND ${wasm_compiler} ${wasm_flags} ${level} -MD -MF ${name}.d -c ${name}.cpp -o ${name}.o
                     DEPENDS ${CMAKE_CURRENT_BINARY_DIR}/${name}.cpp DEPFILE ${name}.d
                     COMMAND_EXPAND_LISTS VERBATIM)
  set(wasm_objects ${wasm_objects} ${name}.o PARENT_SCOPE)
endfunction()

wasm_object(regex -Os whilec_regex)
wasm_object(lexer -Os whilec_lexer_core whilec_lexer)
wasm_object(tables -Os ${PROJECT_BINARY_DIR}/lexer/while_tables.cpp) # the native build computes them
wasm_object(parser -Os whilec_parser)
wasm_object(repair -Os whilec_repair)
wasm_object(while -O2 interpreter/input.cpp interpreter/integers.cpp interpreter/interpreter.cpp
            playground/wasm/while_requests.cpp)
wasm_object(page -Os whilec_driver_common whilec/dump_ranges.cpp whilec/outline.cpp
            whilec/explorer/front_data.cpp whilec/explorer/lexer_story.cpp)
wasm_object(rexp -Os rexp/context.cpp rexp/dfa.cpp rexp/input.cpp rexp/lex.cpp rexp/machine_file.cpp
            rexp/match.cpp rexp/rule_file.cpp rexp/trace.cpp rexp/trace_figures.cpp
            playground/wasm/regex_requests.cpp playground/wasm/main.cpp)
add_custom_command(OUTPUT whilec.wasm
                   COMMAND ${wasm_compiler} ${wasm_objects} -o whilec.wasm -s
                           -Wl,--stack-first,-z,stack-size=4194304,--max-memory=1073741824
                   DEPENDS ${wasm_objects}
                   VERBATIM)

find_program(WHILEC_NODE NAMES node nodejs REQUIRED)
file(GLOB web CONFIGURE_DEPENDS web/* ${PROJECT_SOURCE_DIR}/examples/*.while)
add_custom_command(OUTPUT ${PROJECT_BINARY_DIR}/playground.html
                   COMMAND ${WHILEC_NODE} ${CMAKE_CURRENT_SOURCE_DIR}/assemble.mjs $<TARGET_FILE:whilec>
                           whilec.wasm ${PROJECT_BINARY_DIR}/playground.html
                   DEPENDS assemble.mjs whilec whilec.wasm ${web} ${PROJECT_SOURCE_DIR}/package-lock.json
                   VERBATIM)
add_custom_target(playground ALL DEPENDS ${PROJECT_BINARY_DIR}/playground.html)
add_dependencies(playground whilec_lexer whilec-playground)
