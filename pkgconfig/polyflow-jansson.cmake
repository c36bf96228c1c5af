# Defines PkgConfig::POLYFLOW_JANSSON if it can, for the build and for users of the static library.
find_package(PkgConfig QUIET)
if(PKG_CONFIG_FOUND)
  pkg_check_modules(POLYFLOW_JANSSON QUIET IMPORTED_TARGET jansson>=2.11)
endif()
