# The page's scripts, in the order in which they run. Each imports only from those before it. Those in playground/ are
# for playground.html alone.
set(WHILEC_PAGE_SCRIPTS
    dom.js shown.js drawing.js listing.js zoom.js graphs.js flow.js middle.js stages.js panes.js lexer.js
    save_picture.js layout.js settings.js main.js
    playground/drafts/work.js playground/drafts/undo.js playground/drafts/store.js playground/drafts/drafts.js
    playground/engine.js playground/wording.js playground/source_pane.js playground/pass_list.js
    playground/stage_state.js playground/llvm_stages.js
    playground/program.js playground/runner.js playground/run_view.js playground/regex_pictures.js
    playground/regexes.js playground/regex_examples.js playground/draft_list.js playground/exchange.js
    playground/controls.js playground/start.js)

# Each is a module, and the type checker holds it to its imports and exports. But a page is one file,
# and the usual build has no bundler. So at build time this same file runs as a script, and joins them
# in one scope, without those two words. That works for as long as no two have a name in common.
if(CMAKE_SCRIPT_MODE_FILE)
  file(WRITE ${OUTPUT} "")
  foreach(script IN LISTS INPUT)
    file(READ ${script} text)
    string(REGEX REPLACE "\nimport [^;]*;" "" text "${text}")
    string(REPLACE "\nexport " "\n" text "${text}")
    file(APPEND ${OUTPUT} "${text}")
  endforeach()
  return()
endif()

# `filter` is INCLUDE for the playground's scripts, and EXCLUDE for the others.
function(whilec_join_scripts output filter)
  set(scripts ${WHILEC_PAGE_SCRIPTS})
  list(FILTER scripts ${filter} REGEX ^playground/)
  list(TRANSFORM scripts PREPEND ${CMAKE_CURRENT_FUNCTION_LIST_DIR}/)
  add_custom_command(OUTPUT ${output}
                     COMMAND ${CMAKE_COMMAND} "-DINPUT=${scripts}" -DOUTPUT=${output}
                             -P ${CMAKE_CURRENT_FUNCTION_LIST_FILE}
                     DEPENDS ${scripts} ${CMAKE_CURRENT_FUNCTION_LIST_FILE}
                     VERBATIM)
endfunction()
