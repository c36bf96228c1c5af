# A host that gives HOST_FLAGS, in each way that CMake has, to the shared library in SOURCE. The
# probe comes before that, so whatever it sees of them has come through the library.
cmake_minimum_required(VERSION 3.21)
project(consumer LANGUAGES C)

add_subdirectory(probe)

# Flags of the library's own, given early, must not make CMake drop them later.
set(early -O3 -ffp-contract=off -fno-fast-math)
separate_arguments(flags UNIX_COMMAND "${HOST_FLAGS}")
string(APPEND CMAKE_C_FLAGS " ${HOST_FLAGS}")
string(APPEND CMAKE_C_FLAGS_RELEASE " ${HOST_FLAGS}")
string(APPEND CMAKE_SHARED_LINKER_FLAGS " ${HOST_FLAGS}")
add_compile_options(${early} ${flags})
add_link_options(${early} -fno-unsafe-math-optimizations ${flags})
link_libraries(${flags})

set(BUILD_SHARED_LIBS ON)
add_subdirectory("${SOURCE}" polyflow)
# link_libraries() also hands its flags on to whatever links the library.
set_target_properties(polyflow PROPERTIES INTERFACE_LINK_LIBRARIES "")
