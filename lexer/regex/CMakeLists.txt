set(units alphabet arden automaton bit_table bitcoded char_set compare derivative dfa growth injection language
          lex notation pattern properties rectification regex rewriting scanner search simplify trace
          unicode value)
list(TRANSFORM units APPEND .cpp OUTPUT_VARIABLE sources)
list(TRANSFORM units APPEND .h OUTPUT_VARIABLE headers)
whilec_library(regex
  SOURCES ${sources} course_pattern.cpp course_symbols.cpp decode.cpp lengths.cpp minimise.cpp pattern_reader.cpp
          value_pattern.cpp
  HEADERS ${headers} budget.h)
