cmake_minimum_required(VERSION 3.25)
project(diamondcut VERSION 1.1.0 LANGUAGES C
        DESCRIPTION "Find the largest diamonds that fit in a rough stone")

option(DC_WERROR "Treat compiler warnings as errors" OFF)
option(DC_SANITIZE "Build the core, without the window, under ASan and UBSan" OFF)
option(DC_FUZZ "Build the fuzzers (needs clang and DC_SANITIZE)" OFF)

set(DC_APP_ID org.diamondcut.Diamondcut)
set(CMAKE_C_STANDARD 17)
set(CMAKE_C_STANDARD_REQUIRED ON)
set(CMAKE_C_EXTENSIONS OFF)
set(CMAKE_EXPORT_COMPILE_COMMANDS ON)
if(NOT CMAKE_BUILD_TYPE)
  set(CMAKE_BUILD_TYPE Release CACHE STRING "Build type" FORCE)
endif()
set(CMAKE_C_FLAGS_RELEASE "-O2")

include(GNUInstallDirs)
find_package(PkgConfig REQUIRED)
pkg_check_modules(GIO REQUIRED IMPORTED_TARGET gio-2.0>=2.74)
pkg_check_modules(GEOS REQUIRED IMPORTED_TARGET geos>=3.11)
pkg_check_modules(QHULL REQUIRED IMPORTED_TARGET qhull_r)
pkg_check_modules(CBC REQUIRED IMPORTED_TARGET cbc>=2.10)
pkg_check_modules(FORMATS REQUIRED IMPORTED_TARGET libxml-2.0 json-glib-1.0)
pkg_check_modules(PHOTO REQUIRED IMPORTED_TARGET gdk-pixbuf-2.0 libexif libjpeg)
pkg_check_modules(DRAW REQUIRED IMPORTED_TARGET cairo pangocairo)
pkg_check_modules(GTK REQUIRED IMPORTED_TARGET gtk4>=4.8 libadwaita-1>=1.2)

# Fused multiply-add would make results depend on the processor.
add_compile_options(-ffp-contract=off -fno-math-errno -Wall -Wextra -Wno-unused-parameter
                    -ffile-prefix-map=${PROJECT_SOURCE_DIR}/=)
add_compile_definitions(_GNU_SOURCE G_LOG_DOMAIN="diamondcut" GETTEXT_PACKAGE="diamondcut"
                        DC_APP_ID="${DC_APP_ID}" DC_VERSION="${PROJECT_VERSION}")
# Holds each library to its oldest supported version, so that later deprecations break no build.
foreach(limit MIN_REQUIRED MAX_ALLOWED)
  add_compile_definitions(GLIB_VERSION_${limit}=GLIB_VERSION_2_74 GDK_VERSION_${limit}=GDK_VERSION_4_8
                          ADW_VERSION_${limit}=ADW_VERSION_1_2
                          GDK_PIXBUF_VERSION_${limit}=GDK_PIXBUF_VERSION_2_40)
endforeach()
if(DC_WERROR)
  add_compile_options(-Werror)
endif()
if(DC_SANITIZE)
  add_compile_options(-O1 -g -fsanitize=address,undefined -fno-sanitize-recover=all
                      -fno-omit-frame-pointer)
  add_link_options(-fsanitize=address,undefined)
endif()
if(DC_FUZZ)
  add_compile_options(-fsanitize=fuzzer-no-link)
endif()

enable_testing()
add_subdirectory(src)
add_subdirectory(po)
add_subdirectory(data)
add_subdirectory(tests)
