# What is installed and packaged. No installed file names its prefix, so the tree can be moved.
include(GNUInstallDirs)
include(CMakePackageConfigHelpers)
get_target_property(library_type polyflow TYPE)

install(TARGETS polyflow EXPORT polyflow-targets INCLUDES DESTINATION "${CMAKE_INSTALL_INCLUDEDIR}")
install(DIRECTORY "${PROJECT_SOURCE_DIR}/include/polyflow" TYPE INCLUDE)
install(FILES "${PROJECT_SOURCE_DIR}/LICENSE"
  DESTINATION "${CMAKE_INSTALL_DATAROOTDIR}/doc/polyflow")

set(package_dir "${CMAKE_INSTALL_LIBDIR}/cmake/polyflow")
configure_file(polyflow-config.cmake.in polyflow-config.cmake @ONLY)
write_basic_package_version_file(polyflow-config-version.cmake COMPATIBILITY SameMajorVersion)
install(EXPORT polyflow-targets NAMESPACE polyflow:: DESTINATION "${package_dir}")
install(FILES polyflow-lapack.cmake
  "${CMAKE_CURRENT_BINARY_DIR}/polyflow-config.cmake"
  "${CMAKE_CURRENT_BINARY_DIR}/polyflow-config-version.cmake"
  DESTINATION "${package_dir}")

if(IS_ABSOLUTE "${CMAKE_INSTALL_LIBDIR}")
  set(pc_prefix "${CMAKE_INSTALL_PREFIX}")
else()
  file(RELATIVE_PATH up_to_prefix "/prefix/${CMAKE_INSTALL_LIBDIR}/pkgconfig" /prefix)
  string(REGEX REPLACE "/$" "" pc_prefix "\${pcfiledir}/${up_to_prefix}")
endif()
cmake_path(APPEND pc_libdir "\${prefix}" "${CMAKE_INSTALL_LIBDIR}")
cmake_path(APPEND pc_includedir "\${prefix}" "${CMAKE_INSTALL_INCLUDEDIR}")
# Where there is only the archive, every link needs its dependencies, with or without --static.
if(library_type STREQUAL "STATIC_LIBRARY")
  set(pc_requires Requires)
else()
  set(pc_requires Requires.private)
endif()
configure_file(polyflow.pc.in polyflow.pc @ONLY)
install(FILES "${CMAKE_CURRENT_BINARY_DIR}/polyflow.pc"
  DESTINATION "${CMAKE_INSTALL_LIBDIR}/pkgconfig")

if(PROJECT_IS_TOP_LEVEL)
  set(CPACK_GENERATOR TGZ)
  set(CPACK_PACKAGE_NAME libpolyflow)
  foreach(part MAJOR MINOR PATCH)
    set(CPACK_PACKAGE_VERSION_${part} ${PROJECT_VERSION_${part}})
  endforeach()
  set(CPACK_PACKAGE_VENDOR "The libpolyflow project")
  set(CPACK_PACKAGE_CONTACT "${CPACK_PACKAGE_VENDOR}")
  set(CPACK_PACKAGE_DESCRIPTION "A C library for planar curve flows, with its headers.")
  set(CPACK_RESOURCE_FILE_LICENSE "${PROJECT_SOURCE_DIR}/LICENSE")
  set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
  set(CPACK_DEBIAN_PACKAGE_SECTION libdevel)
  set(CPACK_DEBIAN_PACKAGE_DEPENDS "liblapacke-dev, libopenblas-dev")
  set(CPACK_SOURCE_GENERATOR TGZ)
  set(CPACK_SOURCE_IGNORE_FILES "/\\.git/" "^${PROJECT_SOURCE_DIR}/(build[^/]*|out)/")
  set(CPACK_VERBATIM_VARIABLES ON)
  include(CPack)
endif()
