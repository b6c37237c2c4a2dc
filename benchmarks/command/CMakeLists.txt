fieldbake_add_benchmark(command opencv::imgproc opencv::imgcodecs)
add_dependencies(bench_command fieldbake)
