if(NOT FIELDBAKE_VULKAN)
  return()
endif()

fieldbake_add_tests(vulkan DATA TOOL LIBRARIES fieldbake_vulkan_headers ${CMAKE_DL_LIBS})

# The tool finds this in place of the system's loader, when a test puts it on the library path.
add_library(losing_loader MODULE losing_loader/losing_loader.cpp)
fieldbake_set_up_target(losing_loader)
target_link_libraries(losing_loader PRIVATE fieldbake_vulkan_headers ${CMAKE_DL_LIBS})
set_target_properties(losing_loader PROPERTIES OUTPUT_NAME vulkan SUFFIX .so.1
  LIBRARY_OUTPUT_DIRECTORY ${CMAKE_RUNTIME_OUTPUT_DIRECTORY}/losing_loader)
add_dependencies(test_vulkan losing_loader)
