set(units derivative injection lex regex simplify value
          automata/alphabet automata/automaton automata/compare automata/dfa automata/language
          automata/scanner automata/search automata/subsets
          bitcoded/bit_table bitcoded/bitcoded bitcoded/decode
          lecture/all_values lecture/arden lecture/growth lecture/rewriting lecture/trace
          notation/notation
          support/char_set support/properties)
list(TRANSFORM units APPEND .cpp OUTPUT_VARIABLE sources)
list(TRANSFORM units APPEND .h OUTPUT_VARIABLE headers)
list(APPEND headers rectification.h notation/pattern.h support/unicode.h)
whilec_library(regex
  SOURCES ${sources} automata/cached_lex.cpp automata/lengths.cpp automata/nfa.cpp lecture/value_pattern.cpp
          notation/any_pattern.cpp notation/posix_pattern.cpp notation/show_value.cpp
          notation/course_pattern.cpp notation/course_symbols.cpp notation/pattern_reader.cpp
          ../support/escapes.cpp ../support/unicode.cpp
  HEADERS ${headers} budget.h place.h support/bookkeeping.h
          ../support/escapes.h ../support/system.h ../support/unicode.h)

# Users' programs include each header without its subfolder, as in "lexer/regex/pattern.h", so a
# header of that name is made to forward to it. It serves those who use FetchContent too.
list(FILTER headers INCLUDE REGEX /)
foreach(header IN LISTS headers)
  cmake_path(GET header FILENAME name)
  set(forwarder ${CMAKE_CURRENT_BINARY_DIR}/forwarding/lexer/regex/${name})
  file(CONFIGURE OUTPUT ${forwarder} CONTENT "#include \"lexer/regex/${header}\"\n")
  if(PROJECT_IS_TOP_LEVEL)
    install(FILES ${forwarder} DESTINATION ${CMAKE_INSTALL_INCLUDEDIR}/whilec/lexer/regex)
  endif()
endforeach()
target_include_directories(whilec_regex INTERFACE $<BUILD_INTERFACE:${CMAKE_CURRENT_BINARY_DIR}/forwarding>)
