# Undoes a host's -Ofast, -ffast-math and -funsafe-math-optimizations, which would remove the checks
# for NaN and the exactness of the invariants. Each set of flags is one string, since CMake drops a
# flag that the host has given already, and it is the last one that counts.

# Clang warns if -fno-fast-math is what ends contraction, and some versions then turn it on again.
set(strict "-ffp-contract=off -fno-fast-math -fno-math-errno -ffp-contract=off")
# What -fno-fast-math leaves of -Ofast. A later -O3 would undo it too, but also a host's -O0 or -Os.
if(CMAKE_C_COMPILER_ID STREQUAL "GNU")
  string(APPEND strict " -fno-cx-limited-range -fexcess-precision=standard")
  if(CMAKE_C_COMPILER_VERSION VERSION_GREATER_EQUAL 10)
    string(APPEND strict " -fno-allow-store-data-races")
  endif()
elseif(CMAKE_C_COMPILER_ID MATCHES "Clang")
  string(APPEND strict " -fdenormal-fp-math=ieee")
endif()
target_compile_options(polyflow_objects PRIVATE "SHELL:${strict}")

# Any of the three links crtfastmath.o, which flushes subnormal numbers to zero in every process
# that loads the library. Libraries come last on the command line, after all of a host's flags.
if(BUILD_SHARED_LIBS)
  target_link_libraries(polyflow PRIVATE "-O3 -fno-fast-math -fno-unsafe-math-optimizations")
endif()
