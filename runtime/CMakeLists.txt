# The runtime builds alone: copy this folder into a game and add_subdirectory() it.
cmake_minimum_required(VERSION 3.16)
project(fieldbake_runtime LANGUAGES CXX)

file(GLOB sources CONFIGURE_DEPENDS src/*.cpp)
add_library(fieldbake_runtime STATIC ${sources})
add_library(fieldbake::runtime ALIAS fieldbake_runtime)

# The C API as a shared library, for C# and other bindings. It is built only if it is asked for.
add_library(fieldbake_c SHARED EXCLUDE_FROM_ALL ${sources})
target_compile_definitions(fieldbake_c PRIVATE FIELDBAKE_EXPORT_C_API)
set_target_properties(fieldbake_c PROPERTIES CXX_VISIBILITY_PRESET hidden EXPORT_COMPILE_COMMANDS OFF)
if(MINGW)
  target_link_options(fieldbake_c PRIVATE -static)
  set_target_properties(fieldbake_c PROPERTIES PREFIX "")
endif()

foreach(target fieldbake_runtime fieldbake_c)
  target_include_directories(${target} PUBLIC
    $<BUILD_INTERFACE:${CMAKE_CURRENT_SOURCE_DIR}/include>)
  target_compile_features(${target} PUBLIC cxx_std_17)
  set_target_properties(${target} PROPERTIES
    CXX_STANDARD 17 CXX_EXTENSIONS OFF POSITION_INDEPENDENT_CODE ON)

  # Queries give the same bits on every machine, and rely on infinities: so no fused multiply-add
  # and no fast maths, whatever the game uses. A section for each function lets the linker drop
  # those that are not called. -O3 would make the code much larger, and hardly faster.
  if(MSVC)
    target_compile_options(${target} PRIVATE /W3 /GR- /Gy /fp:precise)
  else()
    target_compile_options(${target} PRIVATE
      -fno-exceptions -fno-rtti -ffunction-sections -fdata-sections
      $<$<CXX_COMPILER_ID:GNU>:-fno-semantic-interposition>
      "$<$<CONFIG:Release>:-O2;-ftree-vectorize>"
      -fno-fast-math -ffp-contract=off -fno-math-errno
      -Wall -Wextra -Wpedantic -Wshadow -Wfloat-conversion)
  endif()
endforeach()
