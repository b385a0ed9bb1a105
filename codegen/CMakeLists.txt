file(GLOB_RECURSE sources CONFIGURE_DEPENDS *.cpp)
add_library(whilec_codegen STATIC ${sources})
# The time is spent inside LLVM, which is optimised already.
target_compile_options(whilec_codegen PRIVATE $<$<CONFIG:Release>:-O1>)
target_link_libraries(whilec_codegen PUBLIC whilec::parser whilec_llvm PRIVATE fmt::fmt Threads::Threads)

# By its versioned name, which a machine that only runs whilec has too.
find_library(WHILEC_GMP NAMES libgmp.so.10 gmp REQUIRED)
find_path(WHILEC_GMP_INCLUDE gmp.h REQUIRED)
execute_process(COMMAND ${CMAKE_C_COMPILER} -print-libgcc-file-name OUTPUT_VARIABLE WHILEC_SUPPORT_LIBRARY
                OUTPUT_STRIP_TRAILING_WHITESPACE)
configure_file(c_runtime_files.h.in include/codegen/c_runtime_files.h)
target_include_directories(whilec_codegen PRIVATE ${CMAKE_CURRENT_BINARY_DIR}/include)

file(GLOB runtime_parts runtime/*.h runtime/runtime.c ir/big_operation.h ../lexer/support/system.h)
set(clang ${WHILEC_CLANG} ${WHILEC_RUNTIME_FLAGS} -I${PROJECT_SOURCE_DIR} -idirafter ${WHILEC_GMP_INCLUDE}
          -std=gnu17 -O2 -fPIE -fno-stack-protector -fno-discard-value-names
          -fno-unroll-loops -fno-vectorize ${WHILEC_WARNINGS})
foreach(name IN ITEMS runtime big)
  set(source ${CMAKE_CURRENT_SOURCE_DIR}/runtime/${name}.c)
  add_custom_command(OUTPUT ${name}.bc ${name}.o
                     COMMAND ${clang} -c -emit-llvm ${source} -o ${name}.bc
                     COMMAND ${clang} -c ${source} -o ${name}.o
                     DEPENDS ${source} ${runtime_parts}
                     COMMAND_EXPAND_LISTS VERBATIM)
  whilec_embed(whilec_codegen codegen/runtime/embedded.h whilec::codegen::${name}Bitcode
               ${CMAKE_CURRENT_BINARY_DIR}/${name}.bc)
  whilec_embed(whilec_codegen codegen/runtime/embedded.h whilec::codegen::${name}Object
               ${CMAKE_CURRENT_BINARY_DIR}/${name}.o)
endforeach()
whilec_embed(whilec_codegen codegen/runtime/embedded.h whilec::codegen::gdbScript
             ${CMAKE_CURRENT_SOURCE_DIR}/runtime/show_numbers.py)
