fieldbake_add_tests(cli TOOL LIBRARIES fieldbake_commands)

# After a change to a flag, build the target fieldbake_update_reference.
if(FIELDBAKE_FONTS AND TARGET fieldbake_manual)
  add_dependencies(test_cli fieldbake_manual)
  get_target_property(manual fieldbake_manual BINARY_DIR)
  add_test(NAME reference_is_current
    COMMAND ${CMAKE_COMMAND} -E compare_files --ignore-eol
      ${manual}/reference.md ${PROJECT_SOURCE_DIR}/docs/reference.md)
endif()
