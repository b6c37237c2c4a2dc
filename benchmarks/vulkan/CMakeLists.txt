if(FIELDBAKE_VULKAN)
  fieldbake_add_benchmark(vulkan fieldbake_vulkan_headers)
endif()
