# OpenMP is used if the compiler has it, unless POLYFLOW_OPENMP is off. FindOpenMP is no help here:
# it fills a host's cache, and its target would give a user of the archive the run-time library of
# that user's compiler, not of the one that built it.
if(DEFINED POLYFLOW_OPENMP AND NOT POLYFLOW_OPENMP)
  return()
endif()

set(runtime -lgomp)
if(CMAKE_C_COMPILER_ID MATCHES "Clang")
  # Clang keeps it beside its own files, where another compiler does not look.
  execute_process(COMMAND "${CMAKE_C_COMPILER}" -print-resource-dir
    OUTPUT_VARIABLE resources OUTPUT_STRIP_TRAILING_WHITESPACE ERROR_QUIET)
  get_filename_component(folder "${resources}/../.." ABSOLUTE)
  set(runtime "-L${folder}" -lomp)
endif()

include(CheckCSourceCompiles)
include(CMakePushCheckState)
cmake_push_check_state(RESET)
set(CMAKE_REQUIRED_DEFINITIONS -fopenmp) # unlike the flags, these do not reach the linker
set(CMAKE_REQUIRED_LIBRARIES ${runtime})
check_c_source_compiles("#include <omp.h>
  int main(void) {
      int sum = 0;
  #pragma omp parallel reduction(+ : sum)
      sum += omp_get_thread_num();
      return sum;
  }" POLYFLOW_OPENMP_LINKS)
cmake_pop_check_state()

if(POLYFLOW_OPENMP_LINKS)
  target_compile_options(polyflow_objects PUBLIC -fopenmp)
  target_link_libraries(polyflow_objects PUBLIC ${runtime})
  target_link_libraries(polyflow PRIVATE ${runtime})
  set_target_properties(polyflow PROPERTIES POLYFLOW_OPENMP_RUNTIME "${runtime}")
else()
  unset(POLYFLOW_OPENMP_LINKS CACHE) # so that it is found once it is installed
  set(cause "OpenMP was not found (for Clang on Debian or Ubuntu, install libomp-dev)")
  if(POLYFLOW_OPENMP)
    message(FATAL_ERROR "Cannot build with threads: ${cause}")
  endif()
  message(STATUS "Leaving out threads: ${cause}")
endif()
