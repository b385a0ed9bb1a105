set(WHILEC_POSIX_DATA "" CACHE PATH "A folder with Chris Kuklewicz's POSIX submatch cases")
add_subdirectory(unit)
add_compile_options(-O0) # the work is done in the libraries

# The long suites are tests of their own, to run side by side. The last test has all the others, new ones too.
foreach(suite IN ITEMS properties repairs)
  add_test(NAME unit.${suite} COMMAND unit_tests --test-suite=${suite})
  set_tests_properties(unit.${suite} PROPERTIES FAIL_REGULAR_EXPRESSION "test cases: +0 ")
endforeach()
add_test(NAME unit.others COMMAND unit_tests --test-suite-exclude=properties,repairs)

add_executable(posix_cases posix_cases.cpp)
target_link_libraries(posix_cases PRIVATE whilec::regex)
add_test(NAME posix COMMAND posix_cases "${WHILEC_POSIX_DATA}")
set_tests_properties(posix PROPERTIES SKIP_RETURN_CODE 77)

add_subdirectory(bench)
add_subdirectory(fuzz)

if(NOT WHILEC_COMMANDS)
  return()
endif()

add_executable(oracle oracle/oracle.cpp oracle/reference.cpp)
target_compile_options(oracle PRIVATE $<$<CONFIG:Release>:-O1>)
target_include_directories(oracle SYSTEM PRIVATE ${WHILEC_GMP_INCLUDE})
target_link_libraries(oracle PRIVATE whilec::parser fmt::fmt ${WHILEC_GMP})

# The tests link it to compiled programs, so it gets the run-time support's flags and no sanitizer.
add_custom_command(OUTPUT many_runs.o
                   COMMAND ${WHILEC_CLANG} ${WHILEC_RUNTIME_FLAGS} -fPIE ${WHILEC_WARNINGS}
                           -c ${CMAKE_CURRENT_SOURCE_DIR}/oracle/many_runs.c -o many_runs.o
                   DEPENDS oracle/many_runs.c
                   COMMAND_EXPAND_LISTS VERBATIM)
add_custom_target(many_runs ALL DEPENDS many_runs.o)

add_executable(back_end back_end.cpp)
target_link_libraries(back_end PRIVATE whilec_codegen)

add_executable(strictly oracle/strictly.cpp oracle/poison.cpp)
target_link_libraries(strictly PRIVATE whilec_codegen whilec_core)

find_package(Python3 3.9 COMPONENTS Interpreter)
if(NOT Python3_FOUND)
  message(WARNING "Python 3 was not found, so the tests of the commands are left out")
  return()
endif()

function(add_python_test name script)
  add_test(NAME ${name} COMMAND Python3::Interpreter -B ${CMAKE_CURRENT_SOURCE_DIR}/${script} ${ARGN})
  set(environment PYTHONPATH=${CMAKE_CURRENT_SOURCE_DIR} WHILEC_BUILD=${PROJECT_BINARY_DIR}
                  WHILEC_LLVM_TOOLS=${LLVM_TOOLS_BINARY_DIR} WHILEC_CLANG=${WHILEC_CLANG}
                  WHILEC_GMP=${WHILEC_GMP} WHILEC_GMP_INCLUDE=${WHILEC_GMP_INCLUDE}
                  WHILEC_HAS_LLD=$<BOOL:${WHILEC_HAS_LLD}> WHILEC_SANITIZED=$<BOOL:${WHILEC_SANITIZE}>)
  if(script STREQUAL "portable/installed.py" AND ARGN)
    set_tests_properties(${name} PROPERTIES FIXTURES_REQUIRED npm_package)
  endif()
  set_tests_properties(${name} PROPERTIES SKIP_RETURN_CODE 77 ENVIRONMENT "${environment}")
endfunction()

file(GLOB features RELATIVE ${CMAKE_CURRENT_SOURCE_DIR}/programs CONFIGURE_DEPENDS programs/*)
foreach(feature IN LISTS features)
  add_python_test(programs.${feature} file_tests.py ${feature})
endforeach()

add_python_test(oracle.1 oracle/compare.py 0 225 --scaled)
add_python_test(oracle.2 oracle/compare.py 225 225 --scaled)

add_python_test(oracle.passes oracle/hunt.py 0 150 --scaled)
add_python_test(oracle.counting oracle/hunt.py -60 60 --scaled)

file(GLOB scripts RELATIVE ${CMAKE_CURRENT_SOURCE_DIR} CONFIGURE_DEPENDS commands/test_*.py)
foreach(script IN LISTS scripts)
  string(REGEX REPLACE "commands/test_(.*)[.]py" "commands.\\1" name ${script})
  add_python_test(${name} ${script})
endforeach()
# The longest start first, so that none is left to run alone at the end.
set_tests_properties(commands.extending commands.limits commands.package commands.playground commands.vectors
                     PROPERTIES COST 100)

# The same tests again, for the npm package. Those in portable/needs_llvm.txt stop where they come to need it.
if(WHILEC_PLAYGROUND)
  foreach(name IN ITEMS drafts runner)
    add_test(NAME page.${name} COMMAND ${WHILEC_NODE} ${CMAKE_CURRENT_SOURCE_DIR}/page/${name}.mjs)
  endforeach()
  add_python_test(portable.install portable/installed.py)
  set_tests_properties(portable.install PROPERTIES FIXTURES_SETUP npm_package)
  foreach(name IN ITEMS automata big compare course dialects files fixes formatter input interpret layout learning lecture limits
                        markers notation ranges rexp stages terminal)
    add_python_test(portable.${name} portable/installed.py commands/test_${name}.py)
  endforeach()
  add_python_test(portable.programs portable/installed.py file_tests.py)
  if(TARGET wasm_llvm)
    add_python_test(portable.llvm portable/installed.py portable/test_llvm.py)
    set_tests_properties(portable.llvm PROPERTIES COST 100)
  endif()
  add_python_test(portable.npm portable/installed.py portable/test_npm.py)
  add_python_test(portable.extension portable/installed.py portable/extension.mjs)
  add_python_test(portable.language_server portable/installed.py portable/language_server.mjs)
endif()
