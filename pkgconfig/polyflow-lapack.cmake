# Defines PkgConfig::POLYFLOW_LAPACK if it can, for the build and for users of the static library.
# It takes both libraries, since Debian's OpenBLAS has no LAPACKE symbols.
find_package(PkgConfig QUIET)
if(PKG_CONFIG_FOUND)
  pkg_check_modules(POLYFLOW_LAPACK QUIET IMPORTED_TARGET lapacke openblas)
endif()
string(CONCAT POLYFLOW_LAPACK_ADVICE
  "polyflow needs LAPACKE and OpenBLAS, and finds them through pkg-config. On Debian or Ubuntu, "
  "install pkg-config, liblapacke-dev and libopenblas-dev. Elsewhere, put the folders that hold "
  "lapacke.pc and openblas.pc in PKG_CONFIG_PATH.")
