if(NOT FIELDBAKE_FONTS)
  return()
endif()

# Both are global, so that the tests can check against them.
find_package(Freetype 2.10 REQUIRED GLOBAL)

# HarfBuzz's own CMake package is missing from some distributions, and wrong in others.
find_path(FIELDBAKE_HARFBUZZ_INCLUDE hb.h PATH_SUFFIXES harfbuzz REQUIRED)
find_library(FIELDBAKE_HARFBUZZ_LIBRARY harfbuzz REQUIRED)
add_library(fieldbake::harfbuzz UNKNOWN IMPORTED GLOBAL)
set_target_properties(fieldbake::harfbuzz PROPERTIES
  IMPORTED_LOCATION ${FIELDBAKE_HARFBUZZ_LIBRARY}
  INTERFACE_INCLUDE_DIRECTORIES ${FIELDBAKE_HARFBUZZ_INCLUDE})

fieldbake_add_folder(fieldbake_baker ${CMAKE_CURRENT_SOURCE_DIR})
target_link_libraries(fieldbake_baker PRIVATE Freetype::Freetype fieldbake::harfbuzz)
