# The runtime builds alone: copy this folder into a game and add_subdirectory() it.
cmake_minimum_required(VERSION 3.16)
project(fieldbake_runtime LANGUAGES CXX)

file(GLOB sources CONFIGURE_DEPENDS src/*.cpp)
add_library(fieldbake_runtime STATIC ${sources})
add_library(fieldbake::runtime ALIAS fieldbake_runtime)
target_include_directories(fieldbake_runtime PUBLIC
  $<BUILD_INTERFACE:${CMAKE_CURRENT_SOURCE_DIR}/include>)
target_compile_features(fieldbake_runtime PUBLIC cxx_std_17)
set_target_properties(fieldbake_runtime PROPERTIES
  CXX_STANDARD 17 CXX_EXTENSIONS OFF POSITION_INDEPENDENT_CODE ON)

# Queries give the same bits on every machine, and rely on infinities: so no fused multiply-add
# and no fast maths, whatever the game uses. A section for each function lets the linker drop
# those that are not called.
if(MSVC)
  target_compile_options(fieldbake_runtime PRIVATE /W4 /GR- /Gy /fp:precise)
else()
  target_compile_options(fieldbake_runtime PRIVATE
    -fno-exceptions -fno-rtti -ffunction-sections -fdata-sections
    -fno-fast-math -ffp-contract=off -fno-math-errno
    -Wall -Wextra -Wpedantic -Wshadow -Wfloat-conversion)
endif()
