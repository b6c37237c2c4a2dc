fieldbake_add_tests(field DATA TOOL)
