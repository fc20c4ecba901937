dc_add_layer(app PUBLIC dc-solve dc-export PkgConfig::GTK)

# Everything in ui/, the guide, and the icons that only the window uses, are compiled into the program.
file(GLOB interface_files CONFIGURE_DEPENDS ${PROJECT_SOURCE_DIR}/ui/*)
file(GLOB action_icons CONFIGURE_DEPENDS ${PROJECT_SOURCE_DIR}/icons/actions/*.svg)
set(entries "")
foreach(path ${interface_files})
  get_filename_component(name ${path} NAME)
  string(APPEND entries "<file>ui/${name}</file>\n")
endforeach()
foreach(path ${action_icons})
  get_filename_component(name ${path} NAME)
  string(APPEND entries
         "<file alias=\"icons/scalable/actions/${name}\">icons/actions/${name}</file>\n")
endforeach()
set(guide ${PROJECT_SOURCE_DIR}/docs/guide.md)
set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS ${guide})
file(READ ${guide} text)
string(REGEX MATCHALL "images/[a-z-]+\\.png" pictures "${text}")
foreach(name guide.md ${pictures})
  string(APPEND entries "<file>docs/${name}</file>\n")
  list(APPEND interface_files ${PROJECT_SOURCE_DIR}/docs/${name})
endforeach()
file(CONFIGURE OUTPUT resources.xml CONTENT [[<gresources>
<gresource prefix="/org/diamondcut/Diamondcut">
${entries}</gresource>
</gresources>
]])
find_program(GLIB_COMPILE_RESOURCES glib-compile-resources REQUIRED)
add_custom_command(OUTPUT resources.c
                   COMMAND ${GLIB_COMPILE_RESOURCES} resources.xml --generate-source --c-name dc
                           --sourcedir ${PROJECT_SOURCE_DIR} --target resources.c
                   DEPENDS ${CMAKE_CURRENT_BINARY_DIR}/resources.xml ${interface_files}
                           ${action_icons})
# Nothing refers to the resources by name, so they are linked into each program as an object.
add_library(dc-resources OBJECT resources.c)
target_link_libraries(dc-resources PRIVATE PkgConfig::GIO)
target_compile_options(dc-resources PRIVATE -w)
target_link_libraries(dc-app INTERFACE $<TARGET_OBJECTS:dc-resources>)
add_dependencies(dc-app dc-resources)

add_executable(diamondcut main.c)
target_link_libraries(diamondcut dc-app)
