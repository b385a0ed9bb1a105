# whilec_library(NAME SOURCES ... HEADERS ...) makes the installed library whilec::NAME.
# Its headers are included by their paths in the project, as in "lexer/token.h".
function(whilec_library name)
  cmake_parse_arguments(PARSE_ARGV 1 ARG "" "" "SOURCES;HEADERS")
  add_library(whilec_${name} STATIC ${ARG_SOURCES})
  add_library(whilec::${name} ALIAS whilec_${name})
  set_target_properties(whilec_${name} PROPERTIES EXPORT_NAME ${name})
  target_sources(whilec_${name} PUBLIC FILE_SET HEADERS
                 BASE_DIRS ${PROJECT_SOURCE_DIR} FILES ${ARG_HEADERS})
  target_compile_features(whilec_${name} PUBLIC cxx_std_20)
  target_link_libraries(whilec_${name} PRIVATE fmt::fmt)
  if(PROJECT_IS_TOP_LEVEL)
    install(TARGETS whilec_${name} EXPORT whilec-targets
            FILE_SET HEADERS DESTINATION ${CMAKE_INSTALL_INCLUDEDIR}/whilec
            INCLUDES DESTINATION ${CMAKE_INSTALL_INCLUDEDIR}/whilec)
  endif()
endfunction()
