fieldbake_add_tests(frozen)
