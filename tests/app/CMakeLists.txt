# The editing logic needs no display, so it is tested under the sanitizers too.
if(DC_SANITIZE)
  set(app ${PROJECT_SOURCE_DIR}/src/app)
  file(GLOB sources CONFIGURE_DEPENDS ${app}/edit/*.c)
  add_library(dc-editing STATIC EXCLUDE_FROM_ALL ${sources} ${app}/job.c ${app}/work.c
              ${app}/teach/player.c)
  target_include_directories(dc-editing PUBLIC ${PROJECT_SOURCE_DIR}/src)
  target_link_libraries(dc-editing PUBLIC dc-solve dc-draw PkgConfig::GTK)
  dc_add_unit_tests(app dc-editing)
else()
  dc_add_unit_tests(app dc-app)
  dc_add_script_tests(app)
  dc_add_benchmark(window dc-app)
endif()
