# These cases need only the runtime, so that the portability suite can build them for other machines.
fieldbake_add_tests(runtime)
