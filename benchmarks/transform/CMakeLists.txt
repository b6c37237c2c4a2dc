fieldbake_add_benchmark(transform opencv::imgproc)
