# whilec-plain links none of whilec's libraries, so these files are all that it can use. docs/architecture.md lists
# them with their headers, and a test holds the list to what this build reads.
set(front_end
    lexer/diagnostic lexer/encoding lexer/handout lexer/literal lexer/source lexer/support/escapes lexer/support/unicode
    lexer/regex/derivative lexer/regex/injection lexer/regex/lex lexer/regex/regex lexer/regex/simplify
    lexer/regex/value lexer/regex/notation/pattern_reader lexer/regex/notation/posix_pattern
    lexer/regex/support/char_set lexer/regex/support/properties
    parser/ast parser/cursor parser/grammar parser/tree_builder parser/word parser/analysis/names_and_types
    parser/lowering/builder parser/lowering/lower parser/lowering/lowered)
set(back_end
    codegen/ir/emitter codegen/ir/expressions codegen/ir/fixed_numbers codegen/ir/numbers codegen/ir/runtime_calls
    codegen/ir/statements codegen/ir/variables codegen/link codegen/machine codegen/optimise
    codegen/support/temporary_file)
set(sources ${front_end} ${back_end} driver/plain/main)
list(TRANSFORM sources REPLACE .+ ${PROJECT_SOURCE_DIR}/\\0.cpp)

add_executable(whilec-plain ${sources})
whilec_embed(whilec-plain codegen/runtime/embedded.h whilec::codegen::runtimeObject
             ${PROJECT_BINARY_DIR}/codegen/runtime.o)
add_dependencies(whilec-plain whilec_codegen) # which compiles that
target_include_directories(whilec-plain PRIVATE ${PROJECT_SOURCE_DIR})
target_compile_options(whilec-plain PRIVATE -O0) # it is to be read and stepped through
target_link_libraries(whilec-plain PRIVATE whilec_llvm fmt::fmt)
