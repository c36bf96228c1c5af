find_package(PkgConfig REQUIRED)
pkg_check_modules(LAPACKE REQUIRED IMPORTED_TARGET lapacke)
pkg_check_modules(OPENBLAS REQUIRED IMPORTED_TARGET openblas)

file(GLOB sources CONFIGURE_DEPENDS */*.c)
file(GLOB avx2_sources CONFIGURE_DEPENDS */*_avx2.c)
file(GLOB avx512_sources CONFIGURE_DEPENDS */*_avx512.c)
if(CMAKE_SYSTEM_PROCESSOR MATCHES "x86_64|AMD64")
  set(kernels POLYFLOW_X86_KERNELS)
  set_source_files_properties(${avx2_sources} PROPERTIES
    COMPILE_OPTIONS "-mavx2;-mfma;-ffp-contract=fast")
  set_source_files_properties(${avx512_sources} PROPERTIES
    COMPILE_OPTIONS "-mavx512f;-mavx512dq;-mavx512vl;-mfma;-ffp-contract=fast")
else()
  list(FILTER sources EXCLUDE REGEX "_avx(2|512)\\.c$")
endif()

# Tests link these objects, to reach what the library hides.
add_library(polyflow_objects OBJECT ${sources})
set_target_properties(polyflow_objects PROPERTIES
  C_VISIBILITY_PRESET hidden POSITION_INDEPENDENT_CODE ON)
target_include_directories(polyflow_objects PUBLIC . ../include)
target_compile_definitions(polyflow_objects PUBLIC ${kernels})
target_compile_options(polyflow_objects PRIVATE -fno-math-errno -ffp-contract=off)
target_link_libraries(polyflow_objects PUBLIC PkgConfig::LAPACKE PkgConfig::OPENBLAS m)

add_library(polyflow $<TARGET_OBJECTS:polyflow_objects>)
add_library(polyflow::polyflow ALIAS polyflow)
target_include_directories(polyflow PUBLIC ../include)
target_link_libraries(polyflow PRIVATE PkgConfig::LAPACKE PkgConfig::OPENBLAS m)
