set(CMAKE_RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/tests)
add_custom_target(tests)
add_custom_target(benchmarks)

file(GLOB support CONFIGURE_DEPENDS support/*.c)
add_library(dc-test-support STATIC EXCLUDE_FROM_ALL ${support})
target_include_directories(dc-test-support PUBLIC ${CMAKE_CURRENT_SOURCE_DIR})
target_compile_definitions(dc-test-support PUBLIC DC_SOURCE_DIR="${PROJECT_SOURCE_DIR}")
target_link_libraries(dc-test-support PUBLIC dc-solve dc-export)

# Each FOLDER/test-NAME.c is a GLib test program, run as FOLDER/NAME. Further arguments are
# libraries to link.
function(dc_add_unit_tests folder)
  file(GLOB sources CONFIGURE_DEPENDS ${PROJECT_SOURCE_DIR}/tests/${folder}/test-*.c)
  foreach(source ${sources})
    string(REGEX REPLACE ".*/test-(.*)\\.c$" "\\1" name ${source})
    string(REPLACE / - program test-${folder}-${name})
    add_executable(${program} EXCLUDE_FROM_ALL ${source})
    target_link_libraries(${program} dc-test-support ${ARGN})
    add_dependencies(tests ${program})
    add_test(NAME ${folder}/${name} COMMAND ${program})
    set_tests_properties(${folder}/${name} PROPERTIES TIMEOUT 900 ENVIRONMENT G_SLICE=always-malloc)
  endforeach()
endfunction()

# Each FOLDER/test_NAME.py is a unittest script that drives the built programs, which it finds in
# $DC_BUILD_DIR. Debian's own interpreter is the one that sees Debian's Python packages.
function(dc_add_script_tests folder)
  file(GLOB scripts CONFIGURE_DEPENDS ${PROJECT_SOURCE_DIR}/tests/${folder}/test_*.py)
  foreach(script ${scripts})
    string(REGEX REPLACE ".*/test_(.*)\\.py$" "\\1" name ${script})
    add_test(NAME ${folder}/${name} COMMAND /usr/bin/python3 -B ${script})
    set_tests_properties(${folder}/${name} PROPERTIES TIMEOUT 900
                         ENVIRONMENT DC_BUILD_DIR=${PROJECT_BINARY_DIR})
  endforeach()
endfunction()

# bench/NAME.c, run by ./dev bench. Further arguments are libraries to link.
function(dc_add_benchmark name)
  add_executable(bench-${name} EXCLUDE_FROM_ALL ${PROJECT_SOURCE_DIR}/tests/bench/${name}.c)
  target_link_libraries(bench-${name} dc-test-support ${ARGN})
  add_dependencies(benchmarks bench-${name})
endfunction()

foreach(folder geometry solid model formats formats/import replay wording draw draw/steps
               export/solid export/steps)
  dc_add_unit_tests(${folder})
endforeach()
foreach(folder solve solve/packing solve/search solve/several)
  dc_add_unit_tests(${folder} dc-solve-proof dc-solve-several)
endforeach()
dc_add_unit_tests(solve/solid dc-solve-solid)
foreach(name import several single solid)
  dc_add_benchmark(${name})
endforeach()

file(GLOB listings CONFIGURE_DEPENDS */CMakeLists.txt)
foreach(listing ${listings})
  get_filename_component(folder ${listing} DIRECTORY)
  add_subdirectory(${folder})
endforeach()
