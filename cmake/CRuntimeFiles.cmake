# Asks the C compiler how it would link a position-independent executable, so that the built-in lld
# can do the same. Sets WHILEC_DYNAMIC_LINKER, and WHILEC_START_FILES and WHILEC_END_FILES as lists
# of C++ strings. The first stays empty if the answer is not understood.
function(whilec_find_c_runtime_files)
  set(object ${CMAKE_CURRENT_BINARY_DIR}/program.o)
  file(TOUCH ${object})
  execute_process(COMMAND ${CMAKE_C_COMPILER} "-###" -pie ${object} ERROR_VARIABLE answer)
  execute_process(COMMAND ${CMAKE_C_COMPILER} -print-file-name=libc.so
                  OUTPUT_VARIABLE libc OUTPUT_STRIP_TRAILING_WHITESPACE)
  string(REGEX MATCH "[^\n]*-dynamic-linker[^\n]*" command "${answer}")
  separate_arguments(arguments UNIX_COMMAND "${command}")
  list(TRANSFORM arguments REPLACE ".*/program[.]o$" "PROGRAM")
  list(FIND arguments -dynamic-linker flag)
  if(flag EQUAL -1 OR NOT EXISTS "${libc}" OR NOT PROGRAM IN_LIST arguments)
    return()
  endif()
  math(EXPR flag "${flag} + 1")
  list(GET arguments ${flag} dynamic_linker)

  # A compiler with a C library of its own, as conda's has, names that library's files from this folder.
  if(arguments MATCHES "--sysroot=([^;]*)")
    file(REAL_PATH ${CMAKE_MATCH_1} sysroot)
    set(WHILEC_SYSROOT ${sysroot} PARENT_SCOPE)
  endif()

  list(FILTER arguments INCLUDE REGEX "^PROGRAM$|^/.*[.]o$")
  set(files start_files)
  foreach(argument IN LISTS arguments)
    if(argument STREQUAL "PROGRAM")
      set(files end_files)
      set(argument ${libc})
    endif()
    file(REAL_PATH ${argument} argument)
    string(APPEND ${files} "\"${argument}\", ")
  endforeach()
  set(WHILEC_DYNAMIC_LINKER ${dynamic_linker} PARENT_SCOPE)
  set(WHILEC_START_FILES ${start_files} PARENT_SCOPE)
  set(WHILEC_END_FILES ${end_files} PARENT_SCOPE)
endfunction()
