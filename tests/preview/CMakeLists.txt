fieldbake_add_tests(preview TOOL)
