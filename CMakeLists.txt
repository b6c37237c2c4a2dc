cmake_minimum_required(VERSION 3.25)
project(fieldbake VERSION 1.0.0 DESCRIPTION "Bakes distance fields for games" LANGUAGES C CXX)

option(FIELDBAKE_BAKER "Build the baker and its tool. Off leaves the runtime alone." ON)
option(FIELDBAKE_VULKAN "Build the Vulkan back end" ON)
option(FIELDBAKE_FONTS "Build font baking" ON)
option(FIELDBAKE_TESTS "Build the tests and samples" ${PROJECT_IS_TOP_LEVEL})
option(FIELDBAKE_BENCHMARKS "Build the benchmarks" OFF)

if(PROJECT_IS_TOP_LEVEL)
  if(NOT CMAKE_BUILD_TYPE AND NOT CMAKE_CONFIGURATION_TYPES)
    set(CMAKE_BUILD_TYPE Release CACHE STRING "" FORCE)
  endif()
  set(CMAKE_RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/bin)
endif()

include(cmake/targets.cmake)

# Generated sources, which clang-tidy needs before anything is compiled.
add_custom_target(fieldbake_generated)

add_subdirectory(runtime)

if(FIELDBAKE_BAKER)
  include(cmake/dependencies.cmake)
  add_subdirectory(baker)

  if(FIELDBAKE_TESTS)
    enable_testing()
    add_subdirectory(tests)
    add_subdirectory(samples)
  endif()
  if(FIELDBAKE_TESTS AND FIELDBAKE_BENCHMARKS)
    add_subdirectory(benchmarks)
  endif()
endif()

include(cmake/install.cmake)
