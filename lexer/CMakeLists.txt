# All that computing the tables needs is compiled once, for the library and for the build step.
add_library(whilec_lexer_core OBJECT handout.cpp textbook.cpp cached/fast_scan.cpp cached/scan.cpp cached/tables.cpp)
target_link_libraries(whilec_lexer_core PUBLIC whilec::regex)

add_executable(whilec_write_tables cached/write_tables.cpp)
target_link_libraries(whilec_write_tables PRIVATE whilec_lexer_core fmt::fmt)
add_custom_command(OUTPUT while_tables.cpp
                   COMMAND whilec_write_tables while_tables.cpp
                   DEPENDS whilec_write_tables
                   COMMENT "Computing the lexer's tables from WhileRegs"
                   VERBATIM)

set_source_files_properties(while_tables.cpp PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON)

whilec_library(lexer
  SOURCES bitcoded.cpp diagnostic.cpp encoding.cpp fixes.cpp lexer.cpp literal.cpp source.cpp while_tables.cpp
          $<TARGET_OBJECTS:whilec_lexer_core>
  HEADERS bitcoded.h diagnostic.h encoding.h handout.h lexer.h literal.h source.h textbook.h token.h while_regs.h)
target_link_libraries(whilec_lexer PUBLIC whilec::regex)
