fieldbake_add_tests(text)
