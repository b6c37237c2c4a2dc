add_library(fieldbake_baker STATIC)
add_library(fieldbake::baker ALIAS fieldbake_baker)
fieldbake_set_up_target(fieldbake_baker)
target_compile_features(fieldbake_baker PUBLIC cxx_std_20)
target_include_directories(fieldbake_baker
  PUBLIC $<BUILD_INTERFACE:${CMAKE_CURRENT_SOURCE_DIR}/include>)
target_link_libraries(fieldbake_baker PUBLIC fieldbake::runtime)

# The private headers, for the library itself, the tool, the tests and the benchmarks.
add_library(fieldbake_internals INTERFACE)
target_include_directories(fieldbake_internals INTERFACE src)
target_include_directories(fieldbake_internals SYSTEM INTERFACE
  ${FIELDBAKE_STB_INCLUDE} ${FIELDBAKE_XXHASH_INCLUDE} ${FIELDBAKE_DEFLATE_INCLUDE})
target_compile_definitions(fieldbake_internals INTERFACE
  FIELDBAKE_VERSION="${PROJECT_VERSION}"
  FIELDBAKE_VULKAN=$<BOOL:${FIELDBAKE_VULKAN}>
  FIELDBAKE_FONTS=$<BOOL:${FIELDBAKE_FONTS}>
  # These two add compile time, and no speed over their neighbours.
  "HWY_DISABLED_TARGETS=(HWY_SSSE3|HWY_AVX3_DL)")
set(libraries fmt::fmt hwy::hwy TBB::tbb fieldbake::deflate)
target_link_libraries(fieldbake_internals INTERFACE ${libraries} nlohmann_json::nlohmann_json)
target_link_libraries(fieldbake_baker PRIVATE $<BUILD_INTERFACE:fieldbake_internals> ${libraries})

# A module is a folder of src. One that needs more than its sources has its own CMakeLists.txt.
file(GLOB modules CONFIGURE_DEPENDS LIST_DIRECTORIES true src/*)
foreach(module IN LISTS modules)
  if(EXISTS ${module}/CMakeLists.txt)
    add_subdirectory(${module})
  else()
    fieldbake_add_folder(fieldbake_baker ${module})
  endif()
endforeach()

add_subdirectory(cli)
