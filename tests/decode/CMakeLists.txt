fieldbake_add_tests(decode DATA LIBRARIES opencv::imgcodecs)

# For the suite that compares our readers with other people's.
add_executable(dump_image dump/dump_image.cpp)
fieldbake_set_up_target(dump_image)
target_link_libraries(dump_image PRIVATE fieldbake_test_support)
