# The command reference, the manual page and shell completion, all made from the commands' own
# descriptions. The program that makes them runs at build time and is not installed.
if(CMAKE_CROSSCOMPILING AND NOT CMAKE_CROSSCOMPILING_EMULATOR)
  return()
endif()

add_executable(fieldbake_write_manual EXCLUDE_FROM_ALL)
fieldbake_set_up_target(fieldbake_write_manual)
fieldbake_add_folder(fieldbake_write_manual ${CMAKE_CURRENT_SOURCE_DIR})
target_link_libraries(fieldbake_write_manual PRIVATE fieldbake_commands)

set(pages reference.md fieldbake.1 fieldbake.bash _fieldbake fieldbake.fish)
add_custom_command(OUTPUT ${pages} COMMAND fieldbake_write_manual .
  DEPENDS fieldbake_write_manual COMMENT "Writing the manual")
add_custom_target(fieldbake_manual DEPENDS ${pages})

add_custom_target(fieldbake_update_reference
  COMMAND ${CMAKE_COMMAND} -E copy reference.md ${PROJECT_SOURCE_DIR}/docs/reference.md)
add_dependencies(fieldbake_update_reference fieldbake_manual)
