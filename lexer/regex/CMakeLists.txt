set(units alphabet arden automaton char_set derivative dfa injection language lex notation pattern
          properties rectification regex scanner search simplify trace unicode value)
list(TRANSFORM units APPEND .cpp OUTPUT_VARIABLE sources)
list(TRANSFORM units APPEND .h OUTPUT_VARIABLE headers)
whilec_library(regex SOURCES ${sources} lengths.cpp value_pattern.cpp HEADERS ${headers} budget.h)
