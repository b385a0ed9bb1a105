# find_package(whilec) gives the targets whilec::regex, whilec::lexer and whilec::parser.
include(CMakeFindDependencyMacro)
find_dependency(fmt)
include(${CMAKE_CURRENT_LIST_DIR}/whilec-targets.cmake)
