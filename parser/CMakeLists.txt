# The repairs are much code that seldom runs, and the rest is what --check spends its time in.
add_library(whilec_repair OBJECT
  repair/blocks.cpp repair/contest.cpp repair/draft.cpp repair/edits.cpp repair/explain.cpp
  repair/habit_table.cpp repair/habits.cpp repair/known_names.cpp repair/habit_pattern.cpp repair/recover.cpp
  repair/indented_bodies.cpp repair/safety.cpp repair/small_edits.cpp repair/trial.cpp repair/typing.cpp)
target_link_libraries(whilec_repair PRIVATE whilec::lexer fmt::fmt)
target_compile_options(whilec_repair PRIVATE $<$<CONFIG:Release>:-O1>)

whilec_library(parser
  SOURCES ast.cpp check.cpp cursor.cpp division.cpp grammar.cpp parser.cpp spelling.cpp tree_builder.cpp word.cpp
          analysis/analyse.cpp analysis/evaluator.cpp analysis/findings.cpp analysis/interval.cpp
          analysis/loop_heads.cpp analysis/loop_slips.cpp analysis/names_and_types.cpp
          analysis/pending_warnings.cpp analysis/ranges.cpp analysis/state.cpp
          analysis/suggestions.cpp analysis/typos.cpp $<TARGET_OBJECTS:whilec_repair>
  HEADERS ast.h check.h int_mode.h parser.h)
target_compile_options(whilec_parser PRIVATE $<$<AND:$<CONFIG:Release>,$<NOT:$<BOOL:${WHILEC_SANITIZE}>>>:-O3>)
target_link_libraries(whilec_parser PUBLIC whilec::lexer)
