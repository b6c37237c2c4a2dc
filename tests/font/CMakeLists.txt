if(NOT FIELDBAKE_FONTS)
  return()
endif()

# The checks against FreeType and HarfBuzz are hot loops, so they are built optimised.
add_library(fieldbake_font_reference STATIC)
fieldbake_set_up_target(fieldbake_font_reference)
fieldbake_add_folder(fieldbake_font_reference ${CMAKE_CURRENT_SOURCE_DIR}/reference)
target_link_libraries(fieldbake_font_reference
  PUBLIC fieldbake_test_support Freetype::Freetype PRIVATE fieldbake::harfbuzz)

fieldbake_add_tests(font TOOL LIBRARIES fieldbake_font_reference)

add_test(NAME font_sweep COMMAND test_font "[shapes]")
set_tests_properties(font_sweep PROPERTIES LABELS large)
