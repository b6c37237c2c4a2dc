fieldbake_add_benchmark(edge opencv::imgproc opencv::imgcodecs)
