file(GLOB commands CONFIGURE_DEPENDS commands/*.cpp)
if(NOT FIELDBAKE_FONTS)
  list(FILTER commands EXCLUDE REGEX "/font\\.cpp$")
endif()

# All of the tool but `main`, for the tests and the generator of the manual too.
add_library(fieldbake_commands OBJECT arguments.cpp commands.cpp help.cpp ${commands})
fieldbake_set_up_target(fieldbake_commands)
set_source_files_properties(commands.cpp help.cpp ${commands} PROPERTIES UNITY_GROUP commands)
target_include_directories(fieldbake_commands PUBLIC .)
target_link_libraries(fieldbake_commands PUBLIC fieldbake::baker fieldbake_internals
  PRIVATE CLI11::CLI11)

add_executable(fieldbake main.cpp)
add_executable(fieldbake::fieldbake ALIAS fieldbake)
fieldbake_set_up_target(fieldbake)
target_link_libraries(fieldbake PRIVATE fieldbake_commands)
if(NOT MSVC)
  # CLI11 takes far longer to optimise than a command line takes to parse. But the linker keeps this
  # file's copies of the standard library's templates for the whole tool, so a release needs some.
  set_source_files_properties(arguments.cpp PROPERTIES
    COMPILE_OPTIONS "$<IF:$<CONFIG:Release,RelWithDebInfo,MinSizeRel>,-O1,-O0>")
endif()

add_subdirectory(manual)
