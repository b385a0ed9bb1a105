# The repairs are much code that seldom runs, and the rest is what --check spends its time in.
add_library(whilec_repair OBJECT
  repair/blocks.cpp repair/contest.cpp repair/draft.cpp repair/edits.cpp repair/explain.cpp
  repair/habit_table.cpp repair/habits.cpp repair/known_names.cpp repair/habit_pattern.cpp repair/recover.cpp
  repair/indented_bodies.cpp repair/safety.cpp repair/small_edits.cpp repair/trial.cpp repair/typing.cpp)
target_link_libraries(whilec_repair PRIVATE whilec::lexer fmt::fmt)
target_compile_options(whilec_repair PRIVATE $<$<CONFIG:Release>:-O1>)

set(syntax cursor.cpp division.cpp fast_words.cpp grammar.cpp layout.cpp layout_warning.cpp margins.cpp parser.cpp
           spelling.cpp tree_builder.cpp word.cpp)
set(meaning ast.cpp check.cpp lowering/builder.cpp lowering/lower.cpp lowering/lowered.cpp lowering/sharing.cpp
            analysis/analyse.cpp analysis/evaluator.cpp analysis/findings.cpp analysis/arithmetic.cpp analysis/unassigned.cpp
            analysis/loop_heads.cpp analysis/counters.cpp analysis/loop_slips.cpp analysis/names_and_types.cpp
            analysis/pending_warnings.cpp analysis/ranges.cpp analysis/state.cpp
            analysis/suggestions.cpp analysis/typos.cpp)
whilec_library(parser SOURCES ${syntax} ${meaning} $<TARGET_OBJECTS:whilec_repair>
               HEADERS ast.h check.h int_mode.h operators.h parser.h support/tabulate.h)
# As one unit it would be too large for GCC, which would then stop inlining.
if(NOT WHILEC_DEVELOPMENT)
  set_target_properties(whilec_parser PROPERTIES UNITY_BUILD_MODE GROUP)
  set_source_files_properties(${syntax} PROPERTIES UNITY_GROUP syntax)
  set_source_files_properties(${meaning} PROPERTIES UNITY_GROUP meaning)
endif()
target_compile_options(whilec_parser PRIVATE $<$<AND:$<CONFIG:Release>,$<NOT:$<BOOL:${WHILEC_SANITIZE}>>>:-O3>)
# Where GCC does not inline a function, it passes small structs through memory, which costs --check a tenth of its time.
set(more_inlining --param=max-inline-insns-auto=80 --param=inline-unit-growth=200)
target_compile_options(whilec_parser PRIVATE "$<$<CXX_COMPILER_ID:GNU>:${more_inlining}>")
target_link_libraries(whilec_parser PUBLIC whilec::lexer)
