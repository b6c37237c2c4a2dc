fieldbake_add_tests(decal TOOL LIBRARIES opencv::imgcodecs)
