# whilec.wasm: the core and rexp, compiled again for WebAssembly. llvm/ makes a second module from some of the same objects.

# The host's include folder has its C library too, so WebAssembly sees only these parts of it.
find_path(WHILEC_FMT fmt/format.h REQUIRED)
file(MAKE_DIRECTORY ${CMAKE_CURRENT_BINARY_DIR}/include)
file(CREATE_LINK ${WHILEC_FMT}/fmt ${CMAKE_CURRENT_BINARY_DIR}/include/fmt SYMBOLIC)
find_path(WHILEC_CLI11 CLI/CLI.hpp REQUIRED)
file(CREATE_LINK ${WHILEC_CLI11}/CLI ${CMAKE_CURRENT_BINARY_DIR}/include/CLI SYMBOLIC)
file(CREATE_LINK ${WHILEC_BOOST}/boost ${CMAKE_CURRENT_BINARY_DIR}/include/boost SYMBOLIC)
# clang 22 would rather hear wasm32-wasip1, but Debian keeps the libraries under this name.
set(wasm_target --target=wasm32-wasi -Wno-deprecated)
set(wasm_compiler ${WHILEC_CLANG} --driver-mode=g++ ${wasm_target} -fwasm-exceptions)
set(wasm_flags -std=c++20 -DNDEBUG -DFMT_HEADER_ONLY -DFMT_USE_FCNTL=0 -DBOOST_MP_STANDALONE -DCLI11_HAS_FILESYSTEM=0
               -DBOOST_NO_CXX98_FUNCTION_BASE= -DWHILEC_VERSION="${PROJECT_VERSION}" -mbulk-memory
               ${WHILEC_WARNINGS} -I${PROJECT_SOURCE_DIR} -isystem ${CMAKE_CURRENT_BINARY_DIR}/include)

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
      list(FILTER sources EXCLUDE REGEX "while_tables|gmp_|main[.]cpp")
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
  set(wasm_objects ${wasm_objects} ${CMAKE_CURRENT_BINARY_DIR}/${name}.o PARENT_SCOPE)
endfunction()

function(wasm_module name)
  math(EXPR stack_bytes "48 << 20") # for the deepest regex that commands.cpp allows
  math(EXPR memory_bytes "2 << 30") # so that JavaScript sees no address as negative
  math(EXPR first_bytes "${stack_bytes} + (6 << 20)") # V8 collects its garbage whenever the memory grows
  set(memory --initial-memory=${first_bytes},--max-memory=${memory_bytes},--stack-first,-z,stack-size=${stack_bytes})
  add_custom_command(OUTPUT ${name}
                     COMMAND ${wasm_compiler} ${ARGN} -o ${name} -s -mexec-model=reactor
                             -Wl,--compress-relocations,--wrap=fopen,--wrap=sbrk,${memory}
                     DEPENDS ${ARGN}
                     VERBATIM)
endfunction()

wasm_object(regex -Os whilec_regex)
wasm_object(lexer -Os whilec_lexer_core whilec_lexer)
wasm_object(tables -Os ${PROJECT_BINARY_DIR}/lexer/while_tables.cpp) # the native build computes them
wasm_object(parser -Os whilec_parser)
wasm_object(repair -Os whilec_repair)
wasm_object(interpreter -O2 whilec_interpreter wasm/bigint_arithmetic.cpp)
wasm_object(core -Os whilec_flow whilec_text whilec_core whilec_page_data wasm/while_requests.cpp wasm/editor_requests.cpp)
wasm_object(rexp -Os rexp wasm/regex_requests.cpp)
wasm_object(command_lines -Oz wasm/no_file_streams.h whilec_command_line rexp_command_line)
wasm_object(entry -Os wasm/main.cpp wasm/host_files.cpp)
wasm_object(support -Os wasm/exceptions.cpp wasm/memory.cpp)
add_custom_command(OUTPUT exception_tag.o
                   COMMAND ${WHILEC_CLANG} ${wasm_target} -mexception-handling
                           -c ${CMAKE_CURRENT_SOURCE_DIR}/exception_tag.s -o exception_tag.o
                   DEPENDS exception_tag.s
                   VERBATIM)
list(APPEND wasm_objects ${CMAKE_CURRENT_BINARY_DIR}/exception_tag.o)
set(shared_objects ${wasm_objects}) # the linker leaves out what a module does not use
wasm_object(commands -Os wasm/commands.cpp)

wasm_module(whilec.wasm ${wasm_objects})
add_custom_target(wasm DEPENDS whilec.wasm)
add_dependencies(wasm whilec_lexer)

add_subdirectory(llvm)
