fieldbake_add_folder(fieldbake_baker ${CMAKE_CURRENT_SOURCE_DIR})

# toml++ is used from its headers alone, so that the tool has one library less to load.
target_include_directories(fieldbake_baker SYSTEM PRIVATE
  $<TARGET_PROPERTY:tomlplusplus::tomlplusplus,INTERFACE_INCLUDE_DIRECTORIES>)
