fieldbake_add_tests(pipeline TOOL)
