fieldbake_add_folder(fieldbake_baker ${CMAKE_CURRENT_SOURCE_DIR})
fieldbake_add_folder(fieldbake_baker ${CMAKE_CURRENT_SOURCE_DIR}/bands)
