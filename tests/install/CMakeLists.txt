if(NOT DC_SANITIZE)
  dc_add_script_tests(install)
endif()
