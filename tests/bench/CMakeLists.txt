add_compile_options(-O3)
set(CMAKE_UNITY_BUILD OFF)

# The harness is always compiled, so that it stays in step. scripts/bench links it with the peers.
add_library(lexer_bench_main OBJECT lexers/main.cpp)
target_link_libraries(lexer_bench_main PUBLIC whilec::lexer fmt::fmt)

add_custom_command(OUTPUT re2c.cpp DEPENDS lexers/while.re VERBATIM
  COMMAND re2c --bit-vectors -o re2c.cpp ${CMAKE_CURRENT_SOURCE_DIR}/lexers/while.re)
add_custom_command(OUTPUT flex.cpp DEPENDS lexers/while.l VERBATIM
  COMMAND flex -Cf -o flex.cpp ${CMAKE_CURRENT_SOURCE_DIR}/lexers/while.l)
add_executable(lexer_bench EXCLUDE_FROM_ALL re2c.cpp flex.cpp)
target_compile_options(lexer_bench PRIVATE -w)
target_link_libraries(lexer_bench PRIVATE lexer_bench_main)

add_custom_command(OUTPUT flex_dump.c DEPENDS lexers/dump.l VERBATIM
  COMMAND flex -Cf -o flex_dump.c ${CMAKE_CURRENT_SOURCE_DIR}/lexers/dump.l)
add_executable(flex_dump EXCLUDE_FROM_ALL flex_dump.c)
target_compile_options(flex_dump PRIVATE -w)
