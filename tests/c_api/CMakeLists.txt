add_executable(test_c_api main.c)
set_target_properties(test_c_api PROPERTIES C_STANDARD 99 C_EXTENSIONS OFF)
target_link_libraries(test_c_api PRIVATE fieldbake::runtime)
if(NOT MSVC)
  target_compile_options(test_c_api PRIVATE -Wall -Wextra -Wpedantic -Wstrict-prototypes)
endif()

set(font)
if(FIELDBAKE_FONTS)
  find_file(FIELDBAKE_SAMPLE_FONT DejaVuSans-Bold.ttf
    PATHS /usr/share/fonts PATH_SUFFIXES truetype/dejavu dejavu TTF REQUIRED)
  set(font ${FIELDBAKE_SAMPLE_FONT})
else()
  target_compile_definitions(test_c_api PRIVATE WITHOUT_FONT)
endif()

set(assets ${CMAKE_CURRENT_BINARY_DIR}/assets)
file(MAKE_DIRECTORY ${assets})
add_test(NAME c_api_assets COMMAND ${CMAKE_COMMAND} -DTOOL=$<TARGET_FILE:fieldbake> -DOUT=${assets}
  -DFONT=${font} -P ${CMAKE_CURRENT_SOURCE_DIR}/bake_assets.cmake)
add_test(NAME c_api COMMAND test_c_api WORKING_DIRECTORY ${assets})
set_tests_properties(c_api_assets PROPERTIES FIXTURES_SETUP c_api_assets)
set_tests_properties(c_api PROPERTIES FIXTURES_REQUIRED c_api_assets)
