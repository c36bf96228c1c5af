include("${PROJECT_SOURCE_DIR}/pkgconfig/polyflow-lapack.cmake")

file(GLOB sources CONFIGURE_DEPENDS accuracy/*.c coupled/*.c methods/*.c outlines/*.c problems/*.c
  regions/*.c steps/*.c support/*.c transport/*.c)
list(FILTER sources EXCLUDE REGEX "/(cvode|evolver|fourier)[^/]*$")
add_library(bench_parts STATIC ${sources})
# The library is reached through its public API. From lib/ come only the inline helpers for
# vectors and indices.
target_include_directories(bench_parts PUBLIC . "${PROJECT_SOURCE_DIR}/lib")
target_link_libraries(bench_parts PUBLIC examples_common PkgConfig::POLYFLOW_LAPACK)

# The peers get the library's own optimisation.
get_target_property(library_options polyflow_objects COMPILE_OPTIONS)
target_compile_options(bench_parts PRIVATE ${library_options})
string(TOUPPER "${CMAKE_BUILD_TYPE}" build_type)
string(STRIP "${CMAKE_C_FLAGS} ${CMAKE_C_FLAGS_${build_type}}" flags)
set_source_files_properties(support/machine.c PROPERTIES COMPILE_DEFINITIONS
  "BUILT_BY=\"${CMAKE_C_COMPILER_ID} C ${CMAKE_C_COMPILER_VERSION} with `${flags}`\"")

# SUNDIALS' own CMake package would ask for MPI, PETSc and more.
find_path(CVODE_INCLUDE_DIR sundials/sundials_context.h)
find_library(CVODE_LIBRARY sundials_cvode)
find_library(SUNDIALS_CORE_LIBRARY sundials_core)
if(CVODE_INCLUDE_DIR AND CVODE_LIBRARY)
  target_sources(bench_parts PRIVATE methods/cvode.c methods/cvode_algebra.c)
  target_include_directories(bench_parts SYSTEM PRIVATE "${CVODE_INCLUDE_DIR}")
  target_link_libraries(bench_parts PRIVATE "${CVODE_LIBRARY}")
  target_compile_definitions(bench_parts PRIVATE HAVE_CVODE)
  if(SUNDIALS_CORE_LIBRARY)
    # From version 7 the core is apart, and its headers include mpi.h if it was built with MPI.
    find_package(MPI QUIET COMPONENTS C)
    target_link_libraries(bench_parts PRIVATE
      "${SUNDIALS_CORE_LIBRARY}" $<TARGET_NAME_IF_EXISTS:MPI::MPI_C>)
  endif()
else()
  polyflow_leave_out("the CVODE peer" "SUNDIALS 6 or later" libsundials-dev)
endif()

pkg_check_modules(FFTW QUIET IMPORTED_TARGET fftw3)
if(FFTW_FOUND)
  target_sources(bench_parts PRIVATE methods/fourier.c methods/fourier_grid.c)
  target_link_libraries(bench_parts PRIVATE PkgConfig::FFTW)
  target_compile_definitions(bench_parts PRIVATE HAVE_FFTW)
else()
  polyflow_leave_out("the Fourier peer" FFTW libfftw3-dev)
endif()

find_program(EVOLVER_PROGRAM NAMES evolver-nox-d evolver)
if(EVOLVER_PROGRAM)
  target_sources(bench_parts PRIVATE methods/evolver.c)
  target_compile_definitions(bench_parts PRIVATE EVOLVER_PROGRAM="${EVOLVER_PROGRAM}")
else()
  polyflow_leave_out("the Surface Evolver peer" evolver evolver-nox)
endif()

add_executable(polyflow_bench main.c)
target_link_libraries(polyflow_bench PRIVATE bench_parts)

if(TARGET test_support)
  pkg_check_modules(CMOCKA REQUIRED QUIET IMPORTED_TARGET cmocka)
  foreach(subject outlines peers regions results)
    set(test bench_${subject})
    add_executable(${test} tests/test_${subject}.c "${PROJECT_SOURCE_DIR}/tests/support/check.c")
    target_include_directories(${test} PRIVATE "${PROJECT_SOURCE_DIR}/tests")
    target_link_libraries(${test} PRIVATE bench_parts PkgConfig::CMOCKA)
    add_test(NAME ${test} COMMAND ${test})
    set_tests_properties(${test} PROPERTIES ENVIRONMENT OPENBLAS_NUM_THREADS=1 TIMEOUT 600)
  endforeach()
endif()
