# The parts of src/app/teach that need no display. tests/app drives the widgets.
if(NOT DC_SANITIZE)
  dc_add_unit_tests(teach dc-app)
endif()
