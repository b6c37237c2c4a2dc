fieldbake_add_folder(fieldbake_baker ${CMAKE_CURRENT_SOURCE_DIR})
target_link_libraries(fieldbake_baker PRIVATE tinyexr::tinyexr)
