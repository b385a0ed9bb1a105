add_library(whilec_interpreter STATIC bytecode.cpp gmp_arithmetic.cpp history.cpp input.cpp integers.cpp machine.cpp
                                      trace.cpp)
target_include_directories(whilec_interpreter SYSTEM PUBLIC ${WHILEC_BOOST} PRIVATE ${WHILEC_GMP_INCLUDE})
target_compile_definitions(whilec_interpreter PUBLIC BOOST_MP_STANDALONE BOOST_NO_CXX98_FUNCTION_BASE=)
target_link_libraries(whilec_interpreter PUBLIC whilec::parser PRIVATE fmt::fmt ${WHILEC_GMP})
