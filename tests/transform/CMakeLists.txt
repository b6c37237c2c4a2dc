fieldbake_add_tests(transform DATA LIBRARIES opencv::imgproc opencv::imgcodecs)
