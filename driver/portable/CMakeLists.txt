# The npm package and the VS Code extension. scripts/portable installs what they need.
set(wasm ${PROJECT_BINARY_DIR}/driver/wasm/whilec.wasm)
get_property(llvm GLOBAL PROPERTY WHILEC_LLVM_MODULE)
set(stem ${PROJECT_BINARY_DIR}/whilec-${PROJECT_VERSION})
file(GLOB parts CONFIGURE_DEPENDS *.mjs npm/* extension/* ../wasm/*.mjs ../../examples/*.while ../../examples/rexp/*)
add_custom_command(OUTPUT ${stem}.tgz ${stem}.vsix
                   COMMAND ${WHILEC_NODE} ${CMAKE_CURRENT_SOURCE_DIR}/assemble.mjs
                           ${PROJECT_VERSION} ${wasm} ${PROJECT_BINARY_DIR} ${llvm}
                   DEPENDS ${wasm} ${llvm} ${parts} ${PROJECT_SOURCE_DIR}/package-lock.json
                   VERBATIM)
add_custom_target(portable ALL DEPENDS ${stem}.tgz ${stem}.vsix)
add_dependencies(portable wasm)
if(llvm)
  add_dependencies(portable wasm_llvm)
endif()
