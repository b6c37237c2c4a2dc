# The baker's libraries, all found as installed packages.

find_package(fmt 9 CONFIG REQUIRED)
find_package(hwy 1.0 CONFIG REQUIRED)
find_package(TBB 2021 CONFIG REQUIRED)
find_package(CLI11 2 CONFIG REQUIRED)
find_package(nlohmann_json 3 CONFIG REQUIRED)
find_package(tomlplusplus 3 CONFIG REQUIRED)
find_package(tinyexr CONFIG REQUIRED)
if(NOT TARGET tinyexr::tinyexr)
  add_library(tinyexr::tinyexr ALIAS unofficial::tinyexr::tinyexr) # vcpkg's name for it
endif()

# These have no CMake package on Debian 12.
find_path(FIELDBAKE_STB_INCLUDE stb_image.h PATH_SUFFIXES stb REQUIRED)
find_path(FIELDBAKE_XXHASH_INCLUDE xxhash.h REQUIRED)
find_path(FIELDBAKE_DEFLATE_INCLUDE libdeflate.h REQUIRED)
find_library(FIELDBAKE_DEFLATE_LIBRARY deflate REQUIRED)
add_library(fieldbake::deflate UNKNOWN IMPORTED GLOBAL)
set_target_properties(fieldbake::deflate PROPERTIES IMPORTED_LOCATION ${FIELDBAKE_DEFLATE_LIBRARY})
