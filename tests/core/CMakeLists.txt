fieldbake_add_tests(core)
