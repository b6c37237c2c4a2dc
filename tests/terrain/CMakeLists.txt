fieldbake_add_tests(terrain DATA TOOL LIBRARIES opencv::imgcodecs)
