whilec_library(parser
  SOURCES assigned.cpp ast.cpp check.cpp cursor.cpp mistakes.cpp parser.cpp spelling.cpp words.cpp
  HEADERS ast.h check.h parser.h)
target_link_libraries(whilec_parser PUBLIC whilec::lexer)
