dc_add_script_tests(cli)
add_dependencies(tests diamondcut-cli)
