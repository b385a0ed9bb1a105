# whilec_embed(TARGET HEADER FUNCTION FILE...) defines `std::string_view FUNCTION()`, which HEADER
# declares, to return the bytes of the files. At build time, this same file runs as a script.
if(CMAKE_SCRIPT_MODE_FILE)
  foreach(file IN LISTS INPUT)
    file(READ "${file}" more HEX)
    string(APPEND bytes "${more}")
  endforeach()
  string(REGEX REPLACE "(..)" "\\\\x\\1" bytes "${bytes}")
  file(WRITE "${OUTPUT}" "#include \"${HEADER}\"\n"
       "std::string_view ${FUNCTION}() {\n"
       "  static constexpr char bytes[] = \"${bytes}\";\n"
       "  return {bytes, sizeof bytes - 1};\n"
       "}\n")
  return()
endif()

function(whilec_embed target header function)
  string(REGEX REPLACE ".*:" "" name ${function})
  set(output ${CMAKE_CURRENT_BINARY_DIR}/embedded/${name}.cpp)
  add_custom_command(
    OUTPUT ${output}
    COMMAND ${CMAKE_COMMAND} "-DINPUT=${ARGN}" -DOUTPUT=${output} -DHEADER=${header}
            -DFUNCTION=${function} -P ${CMAKE_CURRENT_FUNCTION_LIST_FILE}
    DEPENDS ${ARGN} ${CMAKE_CURRENT_FUNCTION_LIST_FILE}
    VERBATIM)
  target_sources(${target} PRIVATE ${output})
  set_source_files_properties(${output} PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON)
endfunction()
