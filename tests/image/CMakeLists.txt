fieldbake_add_tests(image)
