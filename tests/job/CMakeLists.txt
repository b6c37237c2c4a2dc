fieldbake_add_tests(job)
