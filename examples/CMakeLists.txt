# The examples see only the public library. The benchmarks share their helpers.
file(GLOB common CONFIGURE_DEPENDS common/*.c)
add_library(examples_common STATIC EXCLUDE_FROM_ALL ${common})
target_include_directories(examples_common PUBLIC "${CMAKE_CURRENT_SOURCE_DIR}")
target_link_libraries(examples_common PUBLIC polyflow::polyflow m)
target_compile_definitions(examples_common PUBLIC
  _POSIX_C_SOURCE=200809L EXAMPLES_DATA_DIR="${CMAKE_CURRENT_SOURCE_DIR}/data")

# evolve is also installed, with or without the examples, under a name that says whose it is.
file(GLOB parts CONFIGURE_DEPENDS evolve/*.c)
add_executable(polyflow-evolve evolve.c ${parts})
target_link_libraries(polyflow-evolve PRIVATE examples_common)
target_compile_definitions(polyflow-evolve PRIVATE PROGRAM="polyflow-evolve")
# clang-tidy raises false alarms on a file that is listed twice.
set_target_properties(polyflow-evolve PROPERTIES EXPORT_COMPILE_COMMANDS OFF)

if(NOT POLYFLOW_EXAMPLES)
  return()
endif()

# Runs the command as a test, in a folder of its own for the files that it writes.
function(polyflow_test_example name)
  set(scratch "${CMAKE_CURRENT_BINARY_DIR}/scratch/${name}")
  file(MAKE_DIRECTORY "${scratch}")
  add_test(NAME example_${name} COMMAND ${ARGN} WORKING_DIRECTORY "${scratch}")
  set_tests_properties(example_${name} PROPERTIES ENVIRONMENT OPENBLAS_NUM_THREADS=1 TIMEOUT 600)
endfunction()

# A longer program has its other parts in a folder of its name.
file(GLOB examples CONFIGURE_DEPENDS *.c)
foreach(source IN LISTS examples)
  cmake_path(GET source STEM name)
  file(GLOB parts CONFIGURE_DEPENDS ${name}/*.c)
  add_executable(${name} "${source}" ${parts})
  target_link_libraries(${name} PRIVATE examples_common)
  polyflow_test_example(${name} ${name})
endforeach()
polyflow_test_example(evolve_flags
  sh "${PROJECT_SOURCE_DIR}/tests/io/evolve.sh" "$<TARGET_FILE:evolve>")

if(POLYFLOW_EMBED_EXAMPLES)
  add_subdirectory(embed)
endif()
