# What both commands print with.
add_library(whilec_text STATIC text/excerpt.cpp text/json.cpp text/report.cpp text/token_printer.cpp)
target_link_libraries(whilec_text PUBLIC whilec::lexer fmt::fmt)

add_library(whilec_core STATIC goals.cpp interpret.cpp output.cpp pipeline.cpp whilec.cpp
            compare/compare.cpp compare/differences.cpp compare/terms.cpp
            dumps/dump_ast.cpp dumps/dump_course.cpp dumps/dump_diagnostics.cpp dumps/dump_ranges.cpp
            dumps/code_text.cpp dumps/dump_bytecode.cpp dumps/dump_flow.cpp dumps/dump_parse.cpp dumps/formatter.cpp
            dumps/dump_lowered.cpp dumps/dump_tokens.cpp dumps/outline.cpp text/saved_form.cpp)
whilec_command_line(whilec_command_line)
target_link_libraries(whilec_core PUBLIC whilec_text whilec_flow whilec_interpreter whilec::parser whilec::lexer whilec::regex
                                         whilec_command_line)
