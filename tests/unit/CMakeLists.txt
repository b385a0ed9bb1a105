# tests/package/ builds these too, so they rely on none of the project's settings.
find_package(doctest REQUIRED)
file(GLOB unit_sources CONFIGURE_DEPENDS *.cpp)
add_executable(unit_tests ${unit_sources})
set_target_properties(unit_tests PROPERTIES UNITY_BUILD ${WHILEC_UNITY} UNITY_BUILD_BATCH_SIZE 0)
set_source_files_properties(main.cpp PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON)
target_compile_options(unit_tests PRIVATE -O0) # the work is done in the libraries
target_link_libraries(unit_tests PRIVATE whilec::parser doctest::doctest)
# With a new clang, doctest would name its tests by line, and those of two files would collide in a unity build.
target_compile_definitions(unit_tests PRIVATE WHILEC_ROOT="${whilec_SOURCE_DIR}" DOCTEST_COUNTER=__COUNTER__)
