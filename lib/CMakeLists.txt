include("${PROJECT_SOURCE_DIR}/pkgconfig/polyflow-lapack.cmake")
if(NOT TARGET PkgConfig::POLYFLOW_LAPACK)
  message(FATAL_ERROR "${POLYFLOW_LAPACK_ADVICE}")
endif()

# Jansson is used if it is there, unless POLYFLOW_GEOJSON is off.
if(NOT DEFINED POLYFLOW_GEOJSON OR POLYFLOW_GEOJSON)
  include("${PROJECT_SOURCE_DIR}/pkgconfig/polyflow-jansson.cmake")
  if(NOT TARGET PkgConfig::POLYFLOW_JANSSON)
    set(cause "Jansson was not found (on Debian or Ubuntu, install libjansson-dev)")
    if(POLYFLOW_GEOJSON)
      message(FATAL_ERROR "Cannot build the GeoJSON reader: ${cause}")
    endif()
    message(STATUS "Leaving out the GeoJSON reader: ${cause}")
  endif()
endif()

file(GLOB_RECURSE sources CONFIGURE_DEPENDS *.c)
file(GLOB_RECURSE avx2_sources CONFIGURE_DEPENDS avx2.c)
file(GLOB_RECURSE avx512_sources CONFIGURE_DEPENDS avx512.c)
if(CMAKE_SYSTEM_PROCESSOR MATCHES "x86_64|AMD64|amd64" AND CMAKE_SIZEOF_VOID_P EQUAL 8)
  set(kernels POLYFLOW_X86_KERNELS)
  set_source_files_properties(${avx2_sources} PROPERTIES
    COMPILE_OPTIONS "-mavx2;-mfma;-ffp-contract=fast")
  set_source_files_properties(${avx512_sources} PROPERTIES
    COMPILE_OPTIONS "-mavx512f;-mavx512dq;-mavx512vl;-mfma;-ffp-contract=fast")
else()
  set(kernels "")
  list(FILTER sources EXCLUDE REGEX "/avx(2|512)\\.c$")
endif()

# Tests link these objects, to reach what the library hides.
add_library(polyflow_objects OBJECT ${sources})
set_target_properties(polyflow_objects PROPERTIES
  C_VISIBILITY_PRESET hidden POSITION_INDEPENDENT_CODE ON)
target_include_directories(polyflow_objects PUBLIC
  "${CMAKE_CURRENT_SOURCE_DIR}" "${PROJECT_SOURCE_DIR}/include")
target_compile_definitions(polyflow_objects PUBLIC ${kernels})
target_link_libraries(polyflow_objects PUBLIC PkgConfig::POLYFLOW_LAPACK m)

add_library(polyflow $<TARGET_OBJECTS:polyflow_objects>)
add_library(polyflow::polyflow ALIAS polyflow)
target_include_directories(polyflow INTERFACE "$<BUILD_INTERFACE:${PROJECT_SOURCE_DIR}/include>")
target_link_libraries(polyflow PRIVATE PkgConfig::POLYFLOW_LAPACK m)
set_target_properties(polyflow PROPERTIES
  VERSION ${PROJECT_VERSION} SOVERSION ${PROJECT_VERSION_MAJOR})

if(TARGET PkgConfig::POLYFLOW_JANSSON)
  target_compile_definitions(polyflow_objects PUBLIC POLYFLOW_HAS_JANSSON)
  target_link_libraries(polyflow_objects PUBLIC PkgConfig::POLYFLOW_JANSSON)
  target_link_libraries(polyflow PRIVATE PkgConfig::POLYFLOW_JANSSON)
endif()

if(BUILD_SHARED_LIBS AND CMAKE_EXECUTABLE_FORMAT STREQUAL "ELF")
  set(version_script "${CMAKE_CURRENT_SOURCE_DIR}/polyflow.map")
  target_link_options(polyflow PRIVATE "LINKER:--version-script=${version_script}")
  set_target_properties(polyflow PROPERTIES LINK_DEPENDS "${version_script}")
endif()

include("${CMAKE_CURRENT_SOURCE_DIR}/openmp.cmake")
include("${CMAKE_CURRENT_SOURCE_DIR}/strict-math.cmake")
