fieldbake_add_tests(atlas)
