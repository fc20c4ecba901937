dc_add_benchmark(import)
