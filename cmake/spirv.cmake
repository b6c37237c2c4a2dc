# Compiles GLSL at build time and embeds it.

find_program(FIELDBAKE_GLSLANG NAMES glslang glslangValidator HINTS $ENV{VULKAN_SDK}/bin REQUIRED)

# fieldbake_embed_spirv(TARGET SOURCES a.comp b.frag ... [OPTIONS glslang's flags...])
# lets TARGET include "spirv/a_comp.h", which defines `const uint32_t a_comp[]`.
# Call it once for a target.
function(fieldbake_embed_spirv target)
  cmake_parse_arguments(PARSE_ARGV 1 arg "" "" "SOURCES;OPTIONS")
  set(folder ${CMAKE_CURRENT_BINARY_DIR}/generated)
  file(MAKE_DIRECTORY ${folder}/spirv)
  set(headers)
  foreach(source IN LISTS arg_SOURCES)
    get_filename_component(source ${source} ABSOLUTE)
    get_filename_component(file ${source} NAME)
    string(MAKE_C_IDENTIFIER ${file} name)
    set(header ${folder}/spirv/${name}.h)
    add_custom_command(OUTPUT ${header}
      COMMAND ${FIELDBAKE_GLSLANG} --quiet --target-env vulkan1.1 ${arg_OPTIONS}
        --vn ${name} --depfile ${header}.d -o ${header} ${source}
      DEPENDS ${source} DEPFILE ${header}.d COMMENT "Compiling ${file}" VERBATIM)
    list(APPEND headers ${header})
  endforeach()
  add_custom_target(${target}_spirv DEPENDS ${headers})
  add_dependencies(${target} ${target}_spirv)
  add_dependencies(fieldbake_generated ${target}_spirv)
  target_include_directories(${target} SYSTEM PRIVATE ${folder})
endfunction()
