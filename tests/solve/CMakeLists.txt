dc_add_benchmark(single)
