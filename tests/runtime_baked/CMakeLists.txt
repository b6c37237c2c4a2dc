# The runtime against the baker.
fieldbake_add_tests(runtime_baked DATA)
