cmake_minimum_required(VERSION 3.21)
project(polyflow VERSION 1.0.0 LANGUAGES C)

option(BUILD_SHARED_LIBS "Build a shared library" ON)
option(POLYFLOW_WERROR "Treat warnings as errors" OFF)
if(NOT CMAKE_BUILD_TYPE)
  set(CMAKE_BUILD_TYPE Release CACHE STRING "" FORCE)
endif()
set(CMAKE_C_STANDARD 11)
set(CMAKE_C_EXTENSIONS OFF)
set(CMAKE_EXPORT_COMPILE_COMMANDS ON)
add_compile_options(-Wall -Wextra -Wpedantic -Wshadow -Wconversion -Wstrict-prototypes
  -Wmissing-prototypes -Wcast-qual -Wvla -Wformat=2 $<$<BOOL:${POLYFLOW_WERROR}>:-Werror>)

add_subdirectory(lib)
include(CTest)
if(BUILD_TESTING)
  add_subdirectory(tests)
endif()
