whilec_library(parser
  SOURCES ast.cpp cursor.cpp parser.cpp spelling.cpp tree_builder.cpp word.cpp
          analysis/assigned.cpp analysis/check.cpp
  HEADERS ast.h check.h parser.h)
target_link_libraries(whilec_parser PUBLIC whilec::lexer)

# The repairs are compiled apart, so that they use up none of the grammar's inlining.
set(repairs blocks draft explain habit_table habits pattern recover small_edits trial typing)
list(TRANSFORM repairs REPLACE ".+" "repair/\\0.cpp")
target_sources(whilec_parser PRIVATE ${repairs})
get_target_property(sources whilec_parser SOURCES)
set_source_files_properties(${sources} PROPERTIES UNITY_GROUP grammar)
set_source_files_properties(${repairs} PROPERTIES UNITY_GROUP repair)
set_target_properties(whilec_parser PROPERTIES UNITY_BUILD_MODE GROUP)
