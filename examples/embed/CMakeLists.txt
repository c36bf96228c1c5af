# Each example checks its own answer. One whose tool is missing is left out, with a message.
include(CheckLanguage)

# check_language remembers a failure, and would miss a compiler that has been installed since.
macro(look_for_compiler language)
  if(NOT CMAKE_${language}_COMPILER)
    unset(CMAKE_${language}_COMPILER CACHE)
  endif()
  check_language(${language})
endmacro()

function(add_embedding name source)
  add_executable(embed_${name} ${source})
  target_link_libraries(embed_${name} PRIVATE ${ARGN})
endfunction()

add_embedding(host host.c examples_common)
polyflow_test_example(embed_host embed_host)

look_for_compiler(CXX)
if(CMAKE_CXX_COMPILER)
  enable_language(CXX)
  set(CMAKE_CXX_STANDARD 11)
  add_embedding(cpp lambda.cpp polyflow::polyflow)
  polyflow_test_example(embed_cpp embed_cpp)
else()
  polyflow_leave_out("the C++ example" "a C++ compiler" g++)
endif()

look_for_compiler(Fortran)
if(CMAKE_Fortran_COMPILER)
  enable_language(Fortran)
  add_embedding(fortran binding.f90 polyflow::polyflow)
  polyflow_test_example(embed_fortran embed_fortran)
else()
  polyflow_leave_out("the Fortran example" "a Fortran compiler" gfortran)
endif()

# The first python3 on the path may be one that does not see the system's NumPy.
find_program(python_on_path python3 NO_CACHE)
foreach(candidate IN ITEMS ${Python3_EXECUTABLE} ${python_on_path} /usr/bin/python3)
  execute_process(COMMAND "${candidate}" -c "import numpy.typing"
    RESULT_VARIABLE failed OUTPUT_QUIET ERROR_QUIET)
  if(NOT failed)
    set(python "${candidate}")
    break()
  endif()
endforeach()
if(NOT BUILD_SHARED_LIBS)
  message(NOTICE "Leaving out the Python example: ctypes needs the shared library")
elseif(python)
  polyflow_test_example(embed_python
    "${python}" "${CMAKE_CURRENT_SOURCE_DIR}/oval.py" "$<TARGET_FILE:polyflow>")
else()
  polyflow_leave_out("the Python example" "Python with NumPy" python3-numpy)
endif()

find_package(MPI QUIET COMPONENTS C)

# sundials_context.h came with version 6. Version 7 has a core library, and may include mpi.h.
find_path(SUNDIALS_6_INCLUDE_DIR sundials/sundials_context.h)
find_library(SUNDIALS_CVODE_LIBRARY sundials_cvode)
find_library(SUNDIALS_CORE_LIBRARY sundials_core)
if(SUNDIALS_6_INCLUDE_DIR AND SUNDIALS_CVODE_LIBRARY)
  add_embedding(cvode cvode.c examples_common "${SUNDIALS_CVODE_LIBRARY}")
  target_include_directories(embed_cvode SYSTEM PRIVATE "${SUNDIALS_6_INCLUDE_DIR}")
  if(SUNDIALS_CORE_LIBRARY)
    target_link_libraries(embed_cvode PRIVATE
      "${SUNDIALS_CORE_LIBRARY}" $<TARGET_NAME_IF_EXISTS:MPI::MPI_C>)
  endif()
  polyflow_test_example(embed_cvode embed_cvode)
else()
  polyflow_leave_out("the CVODE example" "SUNDIALS 6 or later" libsundials-dev)
endif()

if(MPI_C_FOUND AND MPIEXEC_EXECUTABLE)
  add_embedding(mpi sweep.c examples_common MPI::MPI_C)
  set(on_two_ranks "${MPIEXEC_EXECUTABLE}" ${MPIEXEC_NUMPROC_FLAG} 2
    ${MPIEXEC_PREFLAGS} "$<TARGET_FILE:embed_mpi>" ${MPIEXEC_POSTFLAGS})
  polyflow_test_example(embed_mpi ${on_two_ranks})
  polyflow_test_example(embed_mpi_folder ${on_two_ranks} "${PROJECT_SOURCE_DIR}/examples/data" .)
  # Keeps Open MPI on this machine, and lets it start on one core or in a container.
  set_property(TEST example_embed_mpi example_embed_mpi_folder APPEND PROPERTY ENVIRONMENT
    OMPI_MCA_plm=isolated OMPI_MCA_oob_tcp_if_include=127.0.0.0/8
    OMPI_MCA_pml=ob1 OMPI_MCA_btl=self,vader
    OMPI_MCA_rmaps_base_oversubscribe=1 PRTE_MCA_rmaps_default_mapping_policy=:oversubscribe
    OMPI_ALLOW_RUN_AS_ROOT=1 OMPI_ALLOW_RUN_AS_ROOT_CONFIRM=1)
else()
  polyflow_leave_out("the MPI example" MPI "libopenmpi-dev and openmpi-bin")
endif()
