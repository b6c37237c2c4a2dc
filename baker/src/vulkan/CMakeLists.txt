if(NOT FIELDBAKE_VULKAN)
  target_sources(fieldbake_baker PRIVATE catalogue.cpp device.cpp)
  return()
endif()

find_path(FIELDBAKE_VULKAN_INCLUDE vulkan/vulkan.h HINTS $ENV{VULKAN_SDK}/include REQUIRED)
find_path(FIELDBAKE_VOLK_INCLUDE volk.c
  HINTS ${FIELDBAKE_VULKAN_INCLUDE} PATH_SUFFIXES volk Volk REQUIRED)
include(${PROJECT_SOURCE_DIR}/cmake/spirv.cmake)

# volk defines a global variable named after each Vulkan function. In a program that links the
# loader or its own volk these would clash, so ours get a prefix.
file(READ ${FIELDBAKE_VOLK_INCLUDE}/volk.h volk)
string(REGEX MATCHALL "extern PFN_vk[A-Za-z0-9]+| volk[A-Z][A-Za-z]+" symbols "${volk}")
list(TRANSFORM symbols REPLACE "^(extern PFN_| )(.+)$" "#define \\2 fieldbake_\\2")
list(REMOVE_DUPLICATES symbols)
list(JOIN symbols "\n" defines)
file(CONFIGURE OUTPUT generated/volk_prefix.h CONTENT "${defines}\n")
file(CONFIGURE OUTPUT generated/fieldbake_volk.c
  CONTENT "#include <volk_prefix.h>\n#include <volk.c>\n")
set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS ${FIELDBAKE_VOLK_INCLUDE}/volk.h)

# For the code that includes this folder's headers.
add_library(fieldbake_vulkan_headers INTERFACE)
target_include_directories(fieldbake_vulkan_headers SYSTEM INTERFACE
  ${CMAKE_CURRENT_BINARY_DIR}/generated ${FIELDBAKE_VOLK_INCLUDE} ${FIELDBAKE_VULKAN_INCLUDE})

fieldbake_add_folder(fieldbake_baker ${CMAKE_CURRENT_SOURCE_DIR})
target_sources(fieldbake_baker PRIVATE ${CMAKE_CURRENT_BINARY_DIR}/generated/fieldbake_volk.c)
set_source_files_properties(${CMAKE_CURRENT_BINARY_DIR}/generated/fieldbake_volk.c
  TARGET_DIRECTORY fieldbake_baker PROPERTIES COMPILE_OPTIONS -w)
target_link_libraries(fieldbake_baker PRIVATE
  $<BUILD_INTERFACE:fieldbake_vulkan_headers> ${CMAKE_DL_LIBS})

file(GLOB kernels CONFIGURE_DEPENDS ${PROJECT_SOURCE_DIR}/shaders/compute/*.comp)
fieldbake_embed_spirv(fieldbake_baker SOURCES ${kernels})
