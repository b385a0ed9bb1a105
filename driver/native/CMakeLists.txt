add_executable(whilec files.cpp goals.cpp main.cpp page.cpp)
target_compile_options(whilec PRIVATE $<$<CONFIG:Release>:-O1>) # the work is done in the libraries
target_link_libraries(whilec PRIVATE whilec_stages)

set(page ${PROJECT_SOURCE_DIR}/driver/page)
set(scripts ${CMAKE_CURRENT_BINARY_DIR}/page.js)
whilec_join_scripts(${scripts} EXCLUDE)
find_file(WHILEC_DAGRE dagre.min.js DOC "The page's graph layout library"
          PATHS /usr/lib/python3/dist-packages/xstatic/pkg/dagre/data /usr/share/nodejs/dagre/dist)
set(dagre ${WHILEC_DAGRE})
if(NOT WHILEC_DAGRE)
  message(NOTICE "Note: dagre.min.js was not found, so the page will not draw graphs")
  set(dagre /dev/null)
endif()
whilec_embed(whilec driver/native/assets.h whilec::driver::assets::html ${page}/page.html)
whilec_embed(whilec driver/native/assets.h whilec::driver::assets::style ${page}/page.css)
whilec_embed(whilec driver/native/assets.h whilec::driver::assets::scripts ${scripts})
whilec_embed(whilec driver/native/assets.h whilec::driver::assets::dagre ${dagre})

# Starting up is a large part of compiling a small program. Static LLVM has hundreds of thousands of
# addresses that a position-independent executable would have to relocate, and each shared library
# costs time to load.
if(WHILEC_ELF AND NOT WHILEC_SHARED_LLVM)
  set_target_properties(whilec PROPERTIES POSITION_INDEPENDENT_CODE OFF)
  target_link_options(whilec PRIVATE -no-pie LINKER:--gc-sections LINKER:--as-needed
                      LINKER:-T,${CMAKE_CURRENT_SOURCE_DIR}/start_up.ld)
  set_property(TARGET whilec APPEND PROPERTY LINK_DEPENDS ${CMAKE_CURRENT_SOURCE_DIR}/start_up.ld)
endif()

# The page works without its server, so that is built only where its library is found.
find_package(PkgConfig QUIET)
if(WHILEC_PLAYGROUND AND PkgConfig_FOUND)
  pkg_check_modules(httplib QUIET IMPORTED_TARGET cpp-httplib)
endif()
if(TARGET PkgConfig::httplib)
  add_executable(whilec-playground server/compiler.cpp server/main.cpp)
  target_include_directories(whilec-playground PRIVATE ${PROJECT_SOURCE_DIR})
  target_compile_definitions(whilec-playground PRIVATE WHILEC_VERSION="${PROJECT_VERSION}")
  target_compile_options(whilec-playground PRIVATE -O0) # the work is done in whilec
  target_link_libraries(whilec-playground PRIVATE PkgConfig::httplib fmt::fmt whilec_llvm)
endif()
