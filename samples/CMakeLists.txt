# Each sample is a program, sample_NAME, and a test. The assets and pictures go to build/*/samples.

add_library(fieldbake_sample_support STATIC support/sample.cpp)
fieldbake_set_up_target(fieldbake_sample_support)
target_include_directories(fieldbake_sample_support PUBLIC ${CMAKE_CURRENT_SOURCE_DIR})
target_include_directories(fieldbake_sample_support SYSTEM PRIVATE ${FIELDBAKE_STB_INCLUDE})
target_link_libraries(fieldbake_sample_support PUBLIC fieldbake::runtime)

# bake_sample_asset(NAME ARGUMENTS...) runs the tool, as a test that the samples wait for.
function(bake_sample_asset name)
  add_test(NAME sample_bake_${name} COMMAND fieldbake ${ARGN} -o ${name}.ktx2)
  set_tests_properties(sample_bake_${name} PROPERTIES FIXTURES_SETUP ${name}.ktx2)
endfunction()

function(add_sample name)
  add_executable(sample_${name} ${name}.cpp)
  fieldbake_set_up_target(sample_${name})
  target_link_libraries(sample_${name} PRIVATE fieldbake_sample_support)
  add_test(NAME sample_${name} COMMAND sample_${name} ${ARGN})
  set_tests_properties(sample_${name} PROPERTIES FIXTURES_REQUIRED "${ARGN}")
endfunction()

set(art ${CMAKE_CURRENT_SOURCE_DIR}/art)
bake_sample_asset(level sdf ${art}/level.png --wrap xy)
bake_sample_asset(island terrain ${art}/coast.png)

add_sample(hello level.ktx2)
add_executable(sample_hello_c hello.c)
target_link_libraries(sample_hello_c PRIVATE fieldbake::runtime)
add_test(NAME sample_hello_c COMMAND sample_hello_c level.ktx2)
# The middle is a wall's corner, between texels of -0.5, 0.5, 0.5 and sqrt(2) - 0.5.
set_tests_properties(sample_hello sample_hello_c PROPERTIES
  FIXTURES_REQUIRED level.ktx2 PASS_REGULAR_EXPRESSION "^0\\.3535[0-9]*\r?\n$")

add_sample(balls level.ktx2 balls.png)
add_sample(digging level.ktx2 digging.png)
add_sample(walk island.ktx2 walk.png)

foreach(page runtime shaders)
  add_test(NAME sample_snippets_${page} COMMAND ${CMAKE_COMMAND} -DPAGE=docs/${page}.md
    -P ${CMAKE_CURRENT_SOURCE_DIR}/check_snippets.cmake)
endforeach()

if(NOT FIELDBAKE_VULKAN)
  return()
endif()

# A stand-in for a game's renderer. It borrows the baker's private Vulkan set-up.
find_package(glfw3 3.3 CONFIG REQUIRED)
add_library(fieldbake_sample_gpu STATIC)
fieldbake_set_up_target(fieldbake_sample_gpu)
fieldbake_add_folder(fieldbake_sample_gpu gpu)
fieldbake_embed_spirv(fieldbake_sample_gpu SOURCES gpu/quad.vert)
target_compile_definitions(fieldbake_sample_gpu PRIVATE GLFW_INCLUDE_NONE)
target_include_directories(fieldbake_sample_gpu PUBLIC ${CMAKE_CURRENT_SOURCE_DIR})
target_link_libraries(fieldbake_sample_gpu
  PUBLIC fieldbake::baker fieldbake_internals fieldbake_vulkan_headers PRIVATE glfw)

if(FIELDBAKE_FONTS)
  find_file(FIELDBAKE_SAMPLE_FONT DejaVuSans-Bold.ttf
    PATHS /usr/share/fonts PATH_SUFFIXES truetype/dejavu dejavu TTF REQUIRED)
  bake_sample_asset(font font ${FIELDBAKE_SAMPLE_FONT} --type mtsdf --size 40 --spread 6)
  bake_sample_asset(sprites decal ${art}/sprites)
  add_sample(text_and_decals font.ktx2 sprites.ktx2 text_and_decals.png 3)
  fieldbake_embed_spirv(sample_text_and_decals
    SOURCES effects.frag OPTIONS -I${PROJECT_SOURCE_DIR}/shaders/sampling)
  target_link_libraries(sample_text_and_decals PRIVATE fieldbake_sample_gpu)
  if(CMAKE_BUILD_TYPE STREQUAL "Sanitize")
    target_sources(sample_text_and_decals PRIVATE ../tests/vulkan/sanitizer_settings.cpp)
  endif()
endif()
