if(NOT FIELDBAKE_VULKAN)
  return()
endif()

set(includes -I${PROJECT_SOURCE_DIR}/shaders/sampling)
fieldbake_add_tests(shaders LIBRARIES fieldbake_sample_gpu ${CMAKE_DL_LIBS})
target_sources(test_shaders PRIVATE ../vulkan/sanitizer_settings.cpp)
fieldbake_embed_spirv(test_shaders
  SOURCES values.frag points.frag values.frag.hlsl points.frag.hlsl OPTIONS -e main ${includes})

# The oldest GLSL that the include promises, and a stage that has no derivatives. Without
# -l (link), glslang follows no #include.
foreach(shader oldest.frag oldest_es.vert)
  add_test(NAME shaders_${shader}
    COMMAND ${FIELDBAKE_GLSLANG} -l ${includes} ${CMAKE_CURRENT_SOURCE_DIR}/${shader})
endforeach()
