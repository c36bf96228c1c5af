cmake_minimum_required(VERSION 3.21)
project(consumer LANGUAGES C)

find_package(polyflow 2 QUIET)
if(polyflow_FOUND)
  message(FATAL_ERROR "Version ${polyflow_VERSION} was accepted in place of version 2")
endif()

find_package(polyflow 1.0 REQUIRED)
add_executable(consumer ../consumer.c)
target_link_libraries(consumer PRIVATE polyflow::polyflow)
