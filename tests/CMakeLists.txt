find_package(PkgConfig REQUIRED)
pkg_check_modules(CMOCKA QUIET IMPORTED_TARGET cmocka)
if(NOT CMOCKA_FOUND)
  polyflow_leave_out("the tests" cmocka libcmocka-dev)
  return()
endif()
find_package(Threads REQUIRED)

set(POLYFLOW_OUTLINES "${PROJECT_SOURCE_DIR}/../shared/outlines" CACHE PATH
  "Real outlines that may not be redistributed; their tests are skipped without it")
set(POLYFLOW_REGIONS "${PROJECT_SOURCE_DIR}/../shared/regions" CACHE PATH
  "Real regions that are not part of the project; their tests are skipped without it")

file(GLOB support CONFIGURE_DEPENDS support/*.c)
add_library(test_support STATIC ${support} $<TARGET_OBJECTS:polyflow_objects>)
target_include_directories(test_support PUBLIC "${CMAKE_CURRENT_SOURCE_DIR}")
target_link_libraries(test_support PUBLIC polyflow_objects PkgConfig::CMOCKA Threads::Threads)
target_compile_definitions(test_support PUBLIC
  _POSIX_C_SOURCE=200809L
  SOURCE_DIR="${PROJECT_SOURCE_DIR}"
  OUTLINES_DIR="${POLYFLOW_OUTLINES}"
  REGIONS_DIR="${POLYFLOW_REGIONS}")

# GEOS is the independent judge of regions. A cross build has none.
pkg_check_modules(GEOS QUIET IMPORTED_TARGET geos>=3.10)
if(GEOS_FOUND)
  target_link_libraries(test_support PUBLIC PkgConfig::GEOS)
  target_compile_definitions(test_support PUBLIC HAVE_GEOS)
elseif(NOT CMAKE_CROSSCOMPILING)
  polyflow_leave_out("the comparisons with GEOS" "GEOS 3.10 or later" libgeos-dev)
endif()

# Lets support/allocation.c count the library's allocations and fail them.
target_link_options(test_support PUBLIC LINKER:--wrap=calloc)

file(GLOB_RECURSE tests CONFIGURE_DEPENDS test_*.c)
foreach(source IN LISTS tests)
  cmake_path(GET source STEM name)
  add_executable(${name} "${source}")
  target_link_libraries(${name} PRIVATE test_support)
  add_test(NAME ${name} COMMAND ${name})
  set_tests_properties(${name} PROPERTIES ENVIRONMENT OPENBLAS_NUM_THREADS=1 TIMEOUT 600)
endforeach()

# test_locale needs a locale with a decimal comma, and few machines have one compiled.
find_program(LOCALEDEF localedef)
if(LOCALEDEF AND EXISTS /usr/share/i18n/locales/de_DE)
  set(locales "${CMAKE_CURRENT_BINARY_DIR}/locales")
  file(MAKE_DIRECTORY "${locales}")
  add_custom_command(OUTPUT "${locales}/de_DE.UTF-8/LC_NUMERIC" VERBATIM
    COMMAND "${LOCALEDEF}" -i de_DE -f UTF-8 "${locales}/de_DE.UTF-8")
  target_sources(test_locale PRIVATE "${locales}/de_DE.UTF-8/LC_NUMERIC")
  set_property(TEST test_locale APPEND PROPERTY ENVIRONMENT "LOCPATH=${locales}")
endif()
