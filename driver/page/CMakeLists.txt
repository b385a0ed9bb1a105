# playground.html. scripts/playground installs what it needs.
find_program(WHILEC_NODE NAMES node nodejs REQUIRED)
set(wasm ${PROJECT_BINARY_DIR}/driver/wasm/whilec.wasm)
get_property(llvm GLOBAL PROPERTY WHILEC_LLVM_MODULE)
file(GLOB parts CONFIGURE_DEPENDS playground/*.* ../wasm/*.mjs ${PROJECT_SOURCE_DIR}/examples/*.while
     ${PROJECT_SOURCE_DIR}/docs/reference.md)
set(scripts ${CMAKE_CURRENT_BINARY_DIR}/playground.js)
whilec_join_scripts(${scripts} INCLUDE)
add_custom_command(OUTPUT ${PROJECT_BINARY_DIR}/playground.html
                   COMMAND ${WHILEC_NODE} ${CMAKE_CURRENT_SOURCE_DIR}/playground/assemble.mjs
                           $<TARGET_FILE:whilec> ${wasm} ${scripts} ${PROJECT_BINARY_DIR}/playground.html ${llvm}
                   DEPENDS whilec ${wasm} ${scripts} ${llvm} ${parts} ${PROJECT_SOURCE_DIR}/package-lock.json
                   VERBATIM)
add_custom_target(playground ALL DEPENDS ${PROJECT_BINARY_DIR}/playground.html)
add_dependencies(playground wasm)
if(llvm)
  add_dependencies(playground wasm_llvm)
endif()
