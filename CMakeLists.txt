cmake_minimum_required(VERSION 3.21...3.25)
project(polyflow DESCRIPTION "Moves a closed planar polygon by a normal-velocity law" LANGUAGES C)

# The version stands once, in version.h. It is not given to project(), from where CMake would hand
# it to a host project that has none.
set(version_header "${PROJECT_SOURCE_DIR}/include/polyflow/version.h")
set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS "${version_header}")
foreach(part MAJOR MINOR PATCH)
  file(STRINGS "${version_header}" line REGEX "^#define POLYFLOW_VERSION_${part} ")
  string(REGEX MATCH "[0-9]+" PROJECT_VERSION_${part} "${line}")
endforeach()
set(PROJECT_VERSION ${PROJECT_VERSION_MAJOR}.${PROJECT_VERSION_MINOR}.${PROJECT_VERSION_PATCH})

set(CMAKE_C_STANDARD 11)
set(CMAKE_C_STANDARD_REQUIRED ON)
set(CMAKE_C_EXTENSIONS OFF)

# Inside another project there is the library alone, and that project's cache is left as it is.
if(NOT PROJECT_IS_TOP_LEVEL)
  add_subdirectory(lib)
  if(POLYFLOW_INSTALL)
    add_subdirectory(pkgconfig)
  endif()
  return()
endif()

option(BUILD_SHARED_LIBS "Build a shared library, not a static one" ON)
option(BUILD_TESTING "Build the tests, which need cmocka" ON)
option(POLYFLOW_EXAMPLES "Build the C examples" ON)
option(POLYFLOW_EMBED_EXAMPLES "With them, build the examples in other languages and hosts" ON)
option(POLYFLOW_BENCH "Build the benchmarks" OFF)
option(POLYFLOW_WERROR "Treat warnings as errors" OFF)
option(POLYFLOW_REQUIRE_ALL "Fail, and leave nothing out, when a part's tool is missing" OFF)

get_property(multi_config GLOBAL PROPERTY GENERATOR_IS_MULTI_CONFIG)
if(NOT multi_config AND NOT CMAKE_BUILD_TYPE)
  set(CMAKE_BUILD_TYPE Release CACHE STRING "Debug, Release, RelWithDebInfo or MinSizeRel" FORCE)
endif()
set(CMAKE_EXPORT_COMPILE_COMMANDS ON)

add_compile_options(
  "$<$<COMPILE_LANGUAGE:C,CXX,Fortran>:-Wall;-Wextra;-Wpedantic;-Wconversion>"
  "$<$<COMPILE_LANGUAGE:C,CXX>:-Wshadow;-Wcast-qual;-Wvla;-Wformat=2>"
  "$<$<COMPILE_LANGUAGE:C>:-Wstrict-prototypes;-Wmissing-prototypes>"
  "$<$<BOOL:${POLYFLOW_WERROR}>:-Werror>")

function(polyflow_leave_out part tool debian_package)
  set(cause "${tool} was not found (on Debian or Ubuntu, install ${debian_package})")
  if(POLYFLOW_REQUIRE_ALL)
    message(FATAL_ERROR "Cannot build ${part}: ${cause}")
  endif()
  message(NOTICE "Leaving out ${part}: ${cause}")
endfunction()

if(BUILD_TESTING)
  enable_testing()
endif()

add_subdirectory(lib)
add_subdirectory(examples)
add_subdirectory(pkgconfig)
if(BUILD_TESTING)
  add_subdirectory(tests)
endif()
if(POLYFLOW_BENCH)
  add_subdirectory(bench)
endif()
