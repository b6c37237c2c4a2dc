fieldbake_add_tests(formats LIBRARIES opencv::imgcodecs)
