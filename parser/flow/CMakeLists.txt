# Only the commands use this, so the installed library needs no Boost.
find_path(WHILEC_BOOST boost/dynamic_bitset.hpp REQUIRED)
add_library(whilec_flow STATIC dominators.cpp graph.cpp liveness.cpp)
target_include_directories(whilec_flow SYSTEM PUBLIC ${WHILEC_BOOST})
target_link_libraries(whilec_flow PUBLIC whilec::parser)
target_compile_definitions(whilec_flow PUBLIC BOOST_NO_CXX98_FUNCTION_BASE=) # Boost 1.74 needs that with a new libc++
