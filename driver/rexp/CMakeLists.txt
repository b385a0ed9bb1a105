add_executable(rexp arden.cpp context.cpp dfa.cpp growth.cpp input.cpp lex.cpp machine_equations.cpp
                    machine_doubts.cpp machine_file.cpp machine_labels.cpp main.cpp match.cpp
                    other_notation.cpp rule_file.cpp
                    steps.cpp trace.cpp trace_figures.cpp)
target_compile_options(rexp PRIVATE $<$<CONFIG:Release>:-O1>) # the work is done in the libraries
whilec_command_line(rexp_command_line)
target_link_libraries(rexp PRIVATE whilec_text whilec::lexer whilec::regex rexp_command_line whilec_text
                                   Threads::Threads)
