find_package(Catch2 CONFIG REQUIRED)

# Debian ships OpenCV's CMake package only with all of OpenCV; these three modules are enough.
find_path(FIELDBAKE_OPENCV_INCLUDE opencv2/imgproc.hpp PATH_SUFFIXES opencv4 REQUIRED)
foreach(module core imgproc imgcodecs)
  find_library(FIELDBAKE_OPENCV_${module} opencv_${module} REQUIRED)
  add_library(opencv::${module} UNKNOWN IMPORTED GLOBAL)
  set_target_properties(opencv::${module} PROPERTIES
    IMPORTED_LOCATION ${FIELDBAKE_OPENCV_${module}}
    INTERFACE_INCLUDE_DIRECTORIES ${FIELDBAKE_OPENCV_INCLUDE})
endforeach()
target_link_libraries(opencv::imgproc INTERFACE opencv::core)
target_link_libraries(opencv::imgcodecs INTERFACE opencv::core)

# References, scenes and helpers, shared with the benchmarks.
add_library(fieldbake_test_support STATIC)
fieldbake_set_up_target(fieldbake_test_support)
fieldbake_add_folder(fieldbake_test_support support)
target_include_directories(fieldbake_test_support PUBLIC ${CMAKE_CURRENT_SOURCE_DIR})
target_link_libraries(fieldbake_test_support PUBLIC fieldbake::baker fieldbake_internals)

add_library(fieldbake_test_main STATIC main.cpp)
fieldbake_set_up_target(fieldbake_test_main)
target_link_libraries(fieldbake_test_main PUBLIC fieldbake_test_support Catch2::Catch2)
if(NOT MSVC)
  # Catch2's macros take far longer to optimise than to run. Hot loops belong in support/.
  target_compile_options(fieldbake_test_main PUBLIC -O0)
endif()

# Parsing Catch2 and the standard library is half the time that a test program takes to compile.
file(CONFIGURE OUTPUT precompiled.cpp CONTENT "")
add_library(fieldbake_test_headers OBJECT ${CMAKE_CURRENT_BINARY_DIR}/precompiled.cpp)
fieldbake_set_up_target(fieldbake_test_headers)
set_target_properties(fieldbake_test_headers PROPERTIES EXPORT_COMPILE_COMMANDS OFF)
target_link_libraries(fieldbake_test_headers PRIVATE fieldbake_test_main)
target_precompile_headers(fieldbake_test_headers PRIVATE
  support/catch.h <filesystem> <functional> <map> <span> <variant> <fmt/format.h>)

# fieldbake_add_tests(NAME [DATA] [TOOL] [LIBRARIES ...]) makes the current folder into the program
# test_NAME. DATA: it has cases tagged [data]. TOOL: it runs the command-line tool.
function(fieldbake_add_tests name)
  cmake_parse_arguments(PARSE_ARGV 1 arg "DATA;TOOL" "" "LIBRARIES")
  add_executable(test_${name})
  fieldbake_set_up_target(test_${name})
  fieldbake_add_folder(test_${name} ${CMAKE_CURRENT_SOURCE_DIR})
  target_link_libraries(test_${name} PRIVATE fieldbake_test_main ${arg_LIBRARIES})
  target_precompile_headers(test_${name} REUSE_FROM fieldbake_test_headers)

  set(environment FIELDBAKE_SOURCE=${PROJECT_SOURCE_DIR})
  if(arg_TOOL)
    add_dependencies(test_${name} fieldbake)
    list(APPEND environment FIELDBAKE_TOOL=$<TARGET_FILE:fieldbake>)
  endif()
  add_test(NAME ${name} COMMAND test_${name} "~[data]~[.]")
  set_tests_properties(${name} PROPERTIES ENVIRONMENT "${environment}")
  if(arg_DATA)
    add_test(NAME ${name}_data COMMAND test_${name} "[data]")
    set_tests_properties(${name}_data PROPERTIES ENVIRONMENT "${environment}" SKIP_RETURN_CODE 77)
  endif()
endfunction()

fieldbake_find_subdirectories(folders)
foreach(folder IN LISTS folders)
  add_subdirectory(${folder})
endforeach()
