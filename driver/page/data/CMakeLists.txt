add_library(whilec_page_data STATIC front_data.cpp lexer_story.cpp listings.cpp)
target_link_libraries(whilec_page_data PUBLIC whilec_core)
