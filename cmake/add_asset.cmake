# fieldbake_add_asset(<target> COMMAND <command> [INPUT <file>...] [OUTPUT <file>...]
#                     [FLAGS <flag>...] [WRITES <file>...] [DEPENDS <file or target>...])
#
# Bakes an asset whenever <target> is built and the asset is out of date. See docs/building.md.

if(CMAKE_VERSION VERSION_LESS 3.21)
  function(fieldbake_add_asset)
    message(FATAL_ERROR "fieldbake_add_asset needs CMake 3.21 or newer")
  endfunction()
  return()
endif()

# A function keeps the policies of the place where it was defined.
cmake_policy(PUSH)
cmake_policy(VERSION 3.21)

function(fieldbake_add_asset target)
  cmake_parse_arguments(PARSE_ARGV 1 arg "" "COMMAND" "INPUT;OUTPUT;FLAGS;WRITES;DEPENDS")
  if(DEFINED arg_UNPARSED_ARGUMENTS)
    message(FATAL_ERROR
      "fieldbake_add_asset does not know '${arg_UNPARSED_ARGUMENTS}'; put flags after FLAGS")
  elseif(NOT arg_COMMAND OR NOT (arg_OUTPUT OR arg_WRITES))
    message(FATAL_ERROR "fieldbake_add_asset needs a COMMAND, and OUTPUT or WRITES")
  endif()

  if(FIELDBAKE_EXECUTABLE)
    set(tool "${FIELDBAKE_EXECUTABLE}")
  elseif(TARGET fieldbake::fieldbake AND NOT CMAKE_CROSSCOMPILING)
    set(tool fieldbake::fieldbake)
  else()
    find_program(FIELDBAKE_EXECUTABLE fieldbake NO_CMAKE_FIND_ROOT_PATH REQUIRED
      DOC "A fieldbake tool that runs on this machine")
    set(tool "${FIELDBAKE_EXECUTABLE}")
  endif()

  set(inputs)
  set(outputs)
  set(folders)
  set(output_flags)
  foreach(input IN LISTS arg_INPUT)
    cmake_path(ABSOLUTE_PATH input BASE_DIRECTORY "${CMAKE_CURRENT_SOURCE_DIR}" NORMALIZE)
    list(APPEND inputs "${input}")
  endforeach()
  foreach(kind OUTPUT WRITES)
    foreach(output IN LISTS arg_${kind})
      cmake_path(ABSOLUTE_PATH output BASE_DIRECTORY "${CMAKE_CURRENT_BINARY_DIR}" NORMALIZE)
      cmake_path(GET output PARENT_PATH folder)
      list(APPEND outputs "${output}")
      list(APPEND folders "${folder}")
      if(kind STREQUAL "OUTPUT")
        list(APPEND output_flags -o "${output}")
      endif()
    endforeach()
  endforeach()
  if(NOT arg_OUTPUT)
    list(SORT outputs) # Make needs the depfile's target to come first.
  endif()

  # A command belongs to a target of its own folder. One such target for the whole folder also
  # keeps an asset that others are baked from out of a race between Make's jobs.
  string(MD5 folder_key "${CMAKE_CURRENT_BINARY_DIR}")
  string(SUBSTRING "${folder_key}" 0 8 folder_key)
  set(baker "${target}_assets_${folder_key}")
  if(NOT TARGET ${baker})
    add_custom_target(${baker})
    if(NOT TARGET ${target})
      add_custom_target(${target} ALL)
    endif()
    add_dependencies(${target} ${baker})
  endif()

  # CMake 3.25 adds each depfile to what it has cached for Make and never takes anything out, so
  # a deleted input would cause a bake on every build. With no cache, it reads them all afresh.
  set(forget)
  if(CMAKE_GENERATOR MATCHES "Makefiles")
    set(forget COMMAND "${CMAKE_COMMAND}" -E rm -f
      "${CMAKE_CURRENT_BINARY_DIR}/CMakeFiles/${baker}.dir/compiler_depend.internal")
  endif()

  # The depfile is kept apart, so that the folder of assets can be shipped as it is.
  list(GET outputs 0 first)
  string(MD5 key "${first}")
  set(depfile_folder "${CMAKE_CURRENT_BINARY_DIR}/CMakeFiles/fieldbake")
  cmake_path(RELATIVE_PATH first BASE_DIRECTORY "${CMAKE_BINARY_DIR}" OUTPUT_VARIABLE name)
  add_custom_command(OUTPUT ${outputs}
    COMMAND "${CMAKE_COMMAND}" -E make_directory "${depfile_folder}" ${folders}
    COMMAND "${tool}" ${arg_COMMAND} ${inputs} ${output_flags} ${arg_FLAGS}
      --depfile "${depfile_folder}/${key}.d"
    ${forget}
    DEPENDS "${tool}" ${inputs} ${arg_DEPENDS}
    DEPFILE "${depfile_folder}/${key}.d"
    COMMENT "Baking ${name}"
    VERBATIM)
  target_sources(${baker} PRIVATE ${outputs})
endfunction()

cmake_policy(POP)
