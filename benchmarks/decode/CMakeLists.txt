fieldbake_add_benchmark(decode opencv::imgcodecs opencv::imgproc)
