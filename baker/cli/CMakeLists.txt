file(GLOB commands CONFIGURE_DEPENDS commands/*.cpp)
if(NOT FIELDBAKE_FONTS)
  list(FILTER commands EXCLUDE REGEX "/font\\.cpp$")
endif()
foreach(command IN LISTS commands)
  get_filename_component(name ${command} NAME_WE)
  string(APPEND declarations "Command ${name}_command();\n")
  string(APPEND calls "${name}_command(), ")
endforeach()
file(CONFIGURE OUTPUT commands.cpp CONTENT [[
#include "commands.h"
namespace fieldbake::cli {
@declarations@std::vector<Command> all_commands() { return {@calls@}; }
}
]])

# All of the tool but `main`, for the tests and the generator of the manual too.
add_library(fieldbake_commands OBJECT arguments.cpp help.cpp ${commands}
  ${CMAKE_CURRENT_BINARY_DIR}/commands.cpp)
fieldbake_set_up_target(fieldbake_commands)
set_source_files_properties(help.cpp ${commands} PROPERTIES UNITY_GROUP commands)
target_include_directories(fieldbake_commands PUBLIC .)
target_link_libraries(fieldbake_commands PUBLIC fieldbake::baker fieldbake_internals
  PRIVATE CLI11::CLI11)

add_executable(fieldbake main.cpp)
add_executable(fieldbake::fieldbake ALIAS fieldbake)
fieldbake_set_up_target(fieldbake)
target_link_libraries(fieldbake PRIVATE fieldbake_commands)
if(NOT MSVC)
  # CLI11 takes far longer to optimise than a command line takes to parse.
  set_source_files_properties(arguments.cpp PROPERTIES COMPILE_OPTIONS -O0)
endif()

add_subdirectory(manual)
