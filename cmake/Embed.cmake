# whilec_embed(TARGET HEADER FUNCTION FILE) defines `std::string_view FUNCTION()`, which HEADER
# declares, to return the bytes of FILE. At build time, this same file runs as a script.
if(CMAKE_SCRIPT_MODE_FILE)
  file(READ "${INPUT}" bytes HEX)
  string(REGEX REPLACE "(..)" "\\\\x\\1" bytes "${bytes}")
  file(WRITE "${OUTPUT}" "#include \"${HEADER}\"\n"
       "std::string_view ${FUNCTION}() {\n"
       "  static constexpr char bytes[] = \"${bytes}\";\n"
       "  return {bytes, sizeof bytes - 1};\n"
       "}\n")
  return()
endif()

function(whilec_embed target header function file)
  cmake_path(GET file FILENAME name)
  set(output ${CMAKE_CURRENT_BINARY_DIR}/embedded/${name}.cpp)
  add_custom_command(
    OUTPUT ${output}
    COMMAND ${CMAKE_COMMAND} -DINPUT=${file} -DOUTPUT=${output} -DHEADER=${header}
            -DFUNCTION=${function} -P ${CMAKE_CURRENT_FUNCTION_LIST_FILE}
    DEPENDS ${file} ${CMAKE_CURRENT_FUNCTION_LIST_FILE}
    VERBATIM)
  target_sources(${target} PRIVATE ${output})
  set_source_files_properties(${output} PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON)
endfunction()
