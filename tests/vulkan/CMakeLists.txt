if(NOT FIELDBAKE_VULKAN)
  return()
endif()

fieldbake_add_tests(vulkan DATA TOOL LIBRARIES fieldbake_vulkan_headers ${CMAKE_DL_LIBS})
add_test(NAME vulkan_large COMMAND test_vulkan "[large]")
set_tests_properties(vulkan_large PROPERTIES LABELS large)

# The tool finds this in place of the system's loader, when a test puts it on the library path.
add_library(failing_loader MODULE failing_loader/failing_loader.cpp)
fieldbake_set_up_target(failing_loader)
target_link_libraries(failing_loader PRIVATE fieldbake_vulkan_headers ${CMAKE_DL_LIBS})
set_target_properties(failing_loader PROPERTIES OUTPUT_NAME vulkan SUFFIX .so.1
  LIBRARY_OUTPUT_DIRECTORY ${CMAKE_RUNTIME_OUTPUT_DIRECTORY}/failing_loader)
add_dependencies(test_vulkan failing_loader)
