add_compile_options(-Wshadow -Wformat=2 -Wstrict-prototypes -Wmissing-prototypes -Wundef -Wvla
                    -Wpointer-arith -Wwrite-strings -Wfloat-conversion -Wimplicit-fallthrough)
set(CMAKE_RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})

# A layer is one folder, built as dc-NAME. Its include path holds a link to that folder alone, so
# it can include only itself and the layers that it links.
function(dc_add_layer name)
  file(GLOB_RECURSE sources CONFIGURE_DEPENDS ${PROJECT_SOURCE_DIR}/src/${name}/*.c)
  list(FILTER sources EXCLUDE REGEX "/main\\.c$")
  set(include ${PROJECT_BINARY_DIR}/include/${name})
  file(MAKE_DIRECTORY ${include})
  file(CREATE_LINK ${PROJECT_SOURCE_DIR}/src/${name} ${include}/${name} SYMBOLIC)
  add_library(dc-${name} STATIC ${sources})
  target_include_directories(dc-${name} PUBLIC ${include})
  target_link_libraries(dc-${name} ${ARGN})
endfunction()

dc_add_layer(geometry PUBLIC PkgConfig::GIO m PRIVATE PkgConfig::GEOS)
dc_add_layer(model PUBLIC dc-geometry)
dc_add_layer(solve PUBLIC dc-model PRIVATE PkgConfig::CBC)
target_compile_options(dc-solve PRIVATE $<$<NOT:$<BOOL:${DC_SANITIZE}>>:-O3>)
dc_add_layer(formats PUBLIC dc-model PkgConfig::FORMATS)
dc_add_layer(draw PUBLIC dc-formats PkgConfig::DRAW)

add_subdirectory(cli)
if(NOT DC_SANITIZE)
  add_subdirectory(app)
endif()
