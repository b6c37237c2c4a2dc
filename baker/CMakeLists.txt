add_library(fieldbake_baker STATIC)
add_library(fieldbake::baker ALIAS fieldbake_baker)
fieldbake_set_up_target(fieldbake_baker)
target_compile_features(fieldbake_baker PUBLIC cxx_std_20)
# It may end up in a shared library, such as an editor's plug-in.
set_target_properties(fieldbake_baker PROPERTIES POSITION_INDEPENDENT_CODE ON
  C_VISIBILITY_PRESET hidden CXX_VISIBILITY_PRESET hidden VISIBILITY_INLINES_HIDDEN ON)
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
  # The first two add compile time and no speed. The kernels keep vectors in arrays, which the
  # sizeless vectors of the rest do not allow.
  "HWY_DISABLED_TARGETS=(HWY_SSSE3|HWY_AVX3_DL|HWY_SVE|HWY_SVE2|HWY_SVE_256|HWY_SVE2_128|HWY_RVV)")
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
