add_library(whilec_stages STATIC dump_cfg.cpp dump_passes.cpp dump_program.cpp goals.cpp stage_data.cpp)
target_compile_options(whilec_stages PRIVATE $<$<CONFIG:Release>:-O1>) # the work is done in LLVM
target_link_libraries(whilec_stages PUBLIC whilec_codegen whilec_page_data whilec_core)
