fieldbake_add_tests(encode)
