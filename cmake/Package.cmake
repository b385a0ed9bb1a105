# What `cmake --install` installs, and the .deb that `cpack` makes of it.

include(CMakePackageConfigHelpers)
set(package_folder ${CMAKE_INSTALL_LIBDIR}/cmake/whilec)
write_basic_package_version_file(whilec-config-version.cmake COMPATIBILITY AnyNewerVersion)
install(EXPORT whilec-targets NAMESPACE whilec:: DESTINATION ${package_folder})
install(FILES cmake/whilec-config.cmake ${PROJECT_BINARY_DIR}/whilec-config-version.cmake
        DESTINATION ${package_folder})

if(NOT WHILEC_COMMANDS)
  return()
endif()

install(TARGETS whilec rexp)
install(FILES docs/man/whilec.1 docs/man/rexp.1 DESTINATION ${CMAKE_INSTALL_MANDIR}/man1)
install(DIRECTORY examples DESTINATION ${CMAKE_INSTALL_DATADIR}/whilec)
if(WHILEC_PLAYGROUND)
  install(FILES ${PROJECT_BINARY_DIR}/playground.html DESTINATION ${CMAKE_INSTALL_DATADIR}/whilec)
endif()
if(TARGET whilec-playground)
  install(TARGETS whilec-playground)
  install(FILES docs/man/whilec-playground.1 DESTINATION ${CMAKE_INSTALL_MANDIR}/man1)
endif()
install(FILES README.md TYPE DOC)
install(DIRECTORY docs TYPE DOC PATTERN man EXCLUDE)

set(CPACK_GENERATOR DEB)
set(CPACK_PACKAGE_CONTACT "The whilec maintainers")
set(CPACK_PACKAGE_DESCRIPTION
    "whilec compiles While programs to native executables, and shows each stage on the way.\n\
rexp runs its lexer's algorithm on any regular expression.")
set(CPACK_STRIP_FILES ON)
set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
set(CPACK_DEBIAN_PACKAGE_SECTION devel)
set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)
set(CPACK_DEBIAN_PACKAGE_SUGGESTS "gdb, graphviz, libfmt-dev")
# Linking a program needs the C library's start files, and gcc's for the built-in lld or gcc itself
# for the other way. A program of --int=big needs GMP.
set(CPACK_DEBIAN_PACKAGE_DEPENDS "libc6-dev, gcc, libgmp10")
include(CPack)
