dc_add_unit_tests(several)
dc_add_benchmark(several)
