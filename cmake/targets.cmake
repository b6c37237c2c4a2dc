# What every target outside the runtime has in common.

function(fieldbake_set_up_target target)
  target_compile_features(${target} PRIVATE cxx_std_20)
  set_target_properties(${target} PROPERTIES CXX_EXTENSIONS OFF UNITY_BUILD_MODE GROUP)
  if(MSVC)
    target_compile_options(${target} PRIVATE /W4 /utf-8 /permissive- /fp:precise)
  else()
    # A fused multiply-add rounds differently, and output must be the same bytes everywhere.
    target_compile_options(${target} PRIVATE -ffp-contract=off -fno-math-errno
      -Wall -Wextra -Wpedantic -Wshadow -Wfloat-conversion -Wno-missing-field-initializers)
    # Clang reports a deprecated call inside libstdc++ 12's own std::stable_sort.
    target_compile_options(${target} PRIVATE $<$<CXX_COMPILER_ID:Clang>:-Wno-deprecated-declarations>)
  endif()
endfunction()

# Adds the sources in a folder to a target. In a unity build the folder compiles as one file,
# except for *_simd.cpp, which Highway includes again for each instruction set.
function(fieldbake_add_folder target folder)
  file(GLOB sources CONFIGURE_DEPENDS ${folder}/*.cpp ${folder}/*.h)
  target_sources(${target} PRIVATE ${sources})
  list(FILTER sources EXCLUDE REGEX "(_simd\\.cpp|\\.h)$")
  get_filename_component(name ${folder} NAME)
  set_source_files_properties(${sources} TARGET_DIRECTORY ${target} PROPERTIES UNITY_GROUP ${name})
endfunction()

# Sets `result` to the folders below the current one that have a CMakeLists.txt.
function(fieldbake_find_subdirectories result)
  file(GLOB lists CONFIGURE_DEPENDS RELATIVE ${CMAKE_CURRENT_SOURCE_DIR} */CMakeLists.txt)
  list(TRANSFORM lists REPLACE "/CMakeLists.txt$" "")
  set(${result} ${lists} PARENT_SCOPE)
endfunction()
