# Everything that is installed. What the programs read at run time is also laid out in build/share,
# where they find it as they do under a prefix: see src/formats/install.h.
set(share ${PROJECT_BINARY_DIR}/share)
set(datadir ${CMAKE_INSTALL_DATAROOTDIR})
file(MAKE_DIRECTORY ${share}/diamondcut/schemas)
file(CREATE_LINK ${CMAKE_CURRENT_SOURCE_DIR}/examples ${share}/diamondcut/examples SYMBOLIC)
file(CREATE_LINK ${PROJECT_SOURCE_DIR}/icons ${share}/icons SYMBOLIC)

find_program(MSGFMT msgfmt REQUIRED)
find_program(GLIB_COMPILE_SCHEMAS glib-compile-schemas REQUIRED)
set(po ${PROJECT_SOURCE_DIR}/po)
file(GLOB catalogues CONFIGURE_DEPENDS ${po}/*.po)

# Merges the translations into NAME.in, and installs the result in FOLDER.
function(dc_install_translated name format folder)
  set(template ${CMAKE_CURRENT_SOURCE_DIR}/${name}.in)
  add_custom_command(OUTPUT ${name} DEPENDS ${template} ${catalogues} ${po}/LINGUAS
                     COMMAND ${MSGFMT} ${format} -d ${po} --template ${template} -o ${name})
  install(FILES ${CMAKE_CURRENT_BINARY_DIR}/${name} DESTINATION ${datadir}/${folder})
endfunction()

dc_install_translated(${DC_APP_ID}.desktop --desktop applications)
dc_install_translated(${DC_APP_ID}.metainfo.xml --xml metainfo)
dc_install_translated(${DC_APP_ID}.xml --xml mime/packages)

# The window reads its own compiled copy of the schema, so that it runs under any prefix. The source
# goes where the gsettings tool looks.
set(schemas ${share}/diamondcut/schemas/gschemas.compiled)
add_custom_command(OUTPUT ${schemas} DEPENDS ${DC_APP_ID}.gschema.xml
                   COMMAND ${GLIB_COMPILE_SCHEMAS} --strict --targetdir ${share}/diamondcut/schemas
                           ${CMAKE_CURRENT_SOURCE_DIR})
install(FILES ${schemas} DESTINATION ${datadir}/diamondcut/schemas)
install(FILES ${DC_APP_ID}.gschema.xml DESTINATION ${datadir}/glib-2.0/schemas)

add_custom_target(data ALL DEPENDS ${DC_APP_ID}.desktop ${DC_APP_ID}.metainfo.xml ${DC_APP_ID}.xml
                                   ${schemas})
foreach(program diamondcut diamondcut-cli)
  if(TARGET ${program})
    add_dependencies(${program} translations)
    install(TARGETS ${program})
    install(FILES ${program}.1 DESTINATION ${CMAKE_INSTALL_MANDIR}/man1)
    install(FILES ${program}.bash DESTINATION ${datadir}/bash-completion/completions
            RENAME ${program})
  endif()
endforeach()
if(TARGET diamondcut)
  add_dependencies(diamondcut data)
endif()
install(DIRECTORY examples DESTINATION ${datadir}/diamondcut)
install(DIRECTORY ${PROJECT_SOURCE_DIR}/icons/hicolor DESTINATION ${datadir}/icons)
install(DIRECTORY ${PROJECT_SOURCE_DIR}/docs/ DESTINATION ${CMAKE_INSTALL_DOCDIR})

set(CPACK_GENERATOR DEB)
set(CPACK_STRIP_FILES ON)
set(CPACK_PACKAGE_CONTACT Diamondcut)
set(CPACK_PACKAGE_DESCRIPTION [[Diamondcut finds the largest copies of a shape that fit in an outline with
dents and flaws, proves how close to the best they are, and exports cut
plans at true size. It has a GTK window and a command line.]])
set(CPACK_INSTALL_DEFAULT_DIRECTORY_PERMISSIONS OWNER_READ OWNER_WRITE OWNER_EXECUTE GROUP_READ
                                                GROUP_EXECUTE WORLD_READ WORLD_EXECUTE)
set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
set(CPACK_DEBIAN_PACKAGE_SECTION graphics)
set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)
# Beyond the libraries: the window's icons, the loader that reads them, and a font.
set(CPACK_DEBIAN_PACKAGE_DEPENDS
    "adwaita-icon-theme, librsvg2-common, fonts-cantarell | fonts-dejavu-core")
include(CPack)
