# What a project that uses fieldbake gets, whether from a package or from add_subdirectory.

include(cmake/add_asset.cmake)
set(FIELDBAKE_SHADER_DIR ${PROJECT_SOURCE_DIR}/shaders/sampling CACHE INTERNAL "")

option(FIELDBAKE_INSTALL "Add the rules to install and package fieldbake" ${PROJECT_IS_TOP_LEVEL})
if(NOT FIELDBAKE_INSTALL)
  return()
endif()

include(CMakePackageConfigHelpers)
include(GNUInstallDirs)
set(package_folder ${CMAKE_INSTALL_LIBDIR}/cmake/fieldbake)
set(shader_folder ${CMAKE_INSTALL_DATADIR}/fieldbake/shaders)

# Installs a target as fieldbake::NAME, in an export file of its own.
function(fieldbake_install_part part target name)
  set_target_properties(${target} PROPERTIES EXPORT_NAME ${name})
  install(TARGETS ${target} EXPORT fieldbake_${part} INCLUDES DESTINATION ${CMAKE_INSTALL_INCLUDEDIR})
  install(EXPORT fieldbake_${part} FILE ${part}.cmake NAMESPACE fieldbake::
    DESTINATION ${package_folder})
endfunction()

fieldbake_install_part(runtime fieldbake_runtime runtime)
install(DIRECTORY runtime/include/ TYPE INCLUDE)
install(DIRECTORY shaders/sampling/ DESTINATION ${shader_folder})
install(FILES LICENSE DESTINATION ${CMAKE_INSTALL_DOCDIR} RENAME copyright)

if(FIELDBAKE_BAKER)
  fieldbake_install_part(tool fieldbake fieldbake)
  fieldbake_install_part(baker fieldbake_baker baker)
  install(DIRECTORY baker/include/ TYPE INCLUDE)
endif()

if(TARGET fieldbake_manual)
  set_target_properties(fieldbake_manual PROPERTIES EXCLUDE_FROM_ALL OFF)
  get_target_property(manual fieldbake_manual BINARY_DIR)
  install(FILES ${manual}/fieldbake.1 DESTINATION ${CMAKE_INSTALL_MANDIR}/man1)
  install(FILES ${manual}/fieldbake.bash RENAME fieldbake
    DESTINATION ${CMAKE_INSTALL_DATADIR}/bash-completion/completions)
  install(FILES ${manual}/_fieldbake DESTINATION ${CMAKE_INSTALL_DATADIR}/zsh/vendor-completions)
  install(FILES ${manual}/fieldbake.fish
    DESTINATION ${CMAKE_INSTALL_DATADIR}/fish/vendor_completions.d)
endif()

configure_package_config_file(cmake/fieldbake-config.cmake.in package/fieldbake-config.cmake
  INSTALL_DESTINATION ${package_folder} PATH_VARS shader_folder NO_SET_AND_CHECK_MACRO)
write_basic_package_version_file(package/fieldbake-config-version.cmake
  COMPATIBILITY SameMajorVersion)
install(FILES cmake/add_asset.cmake ${PROJECT_BINARY_DIR}/package/fieldbake-config.cmake
  ${PROJECT_BINARY_DIR}/package/fieldbake-config-version.cmake DESTINATION ${package_folder})

if(PROJECT_IS_TOP_LEVEL)
  if(CMAKE_SYSTEM_NAME STREQUAL "Linux")
    set(CPACK_GENERATOR TGZ DEB)
  else()
    set(CPACK_GENERATOR ZIP)
  endif()
  set(CPACK_PACKAGE_CONTACT "The fieldbake authors" CACHE STRING "The packages' maintainer")
  set(CPACK_PACKAGE_DESCRIPTION
    "The command-line tool, the baker and runtime libraries, and the shader includes.")
  set(CPACK_PACKAGE_DIRECTORY ${PROJECT_BINARY_DIR}/package)
  set(CPACK_RESOURCE_FILE_LICENSE ${PROJECT_SOURCE_DIR}/LICENSE)
  set(CPACK_STRIP_FILES ON)
  set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
  set(CPACK_DEBIAN_PACKAGE_SECTION graphics)
  set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)
  set(CPACK_DEBIAN_PACKAGE_SUGGESTS "libvulkan1, libfmt-dev, libhwy-dev, libtbb-dev, \
libdeflate-dev, libtinyexr-dev, libfreetype-dev, libharfbuzz-dev")
  include(CPack)
endif()
