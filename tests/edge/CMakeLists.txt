fieldbake_add_tests(edge)
