# A host that builds the library from REPOSITORY, and checks that nothing else comes with it.
cmake_minimum_required(VERSION 3.21)
project(consumer LANGUAGES C)

include(CTest) # the host's own tests must not switch on the library's
include(FetchContent)
find_package(Git REQUIRED)
find_package(PkgConfig REQUIRED)

# Every setting that a user could see in the cache, with its value.
function(list_settings out)
  get_cmake_property(names CACHE_VARIABLES)
  list(FILTER names EXCLUDE REGEX "^(FETCHCONTENT_|pkgcfg_lib_POLYFLOW_)")
  foreach(name IN LISTS names)
    get_property(type CACHE ${name} PROPERTY TYPE)
    if(NOT type MATCHES "INTERNAL|STATIC")
      list(APPEND settings "${name}=${${name}}")
    endif()
  endforeach()
  set(${out} "${settings}" PARENT_SCOPE)
endfunction()

function(list_targets directory out)
  get_directory_property(targets DIRECTORY "${directory}" BUILDSYSTEM_TARGETS)
  get_directory_property(children DIRECTORY "${directory}" SUBDIRECTORIES)
  foreach(child IN LISTS children)
    list_targets("${child}" more)
    list(APPEND targets ${more})
  endforeach()
  set(${out} "${targets}" PARENT_SCOPE)
endfunction()

function(expect what actual expected)
  if(NOT actual STREQUAL expected)
    message(SEND_ERROR "${what}: \"${actual}\", not \"${expected}\"")
  endif()
endfunction()

list_settings(before)
FetchContent_Declare(polyflow GIT_REPOSITORY "${REPOSITORY}" GIT_TAG main)
FetchContent_MakeAvailable(polyflow)
list_settings(changed)
list(REMOVE_ITEM changed ${before})
expect("Changed settings" "${changed}" "")
expect("The host's version" "${CMAKE_PROJECT_VERSION}" "")
expect("The host's C standard" "${CMAKE_C_STANDARD}" "")

list_targets("${polyflow_SOURCE_DIR}" targets)
expect("Targets" "${targets}" "polyflow_objects;polyflow")

add_executable(consumer ../consumer.c)
target_link_libraries(consumer PRIVATE polyflow::polyflow)

# The flags that reach the host's own code, from any source, are known only once all is generated.
foreach(property COMPILE_OPTIONS COMPILE_DEFINITIONS COMPILE_FEATURES LINK_OPTIONS)
  string(APPEND flags "$<TARGET_PROPERTY:consumer,${property}>")
endforeach()
set(includes "$<TARGET_PROPERTY:consumer,INCLUDE_DIRECTORIES>")
add_custom_target(no_flags_leak ALL VERBATIM
  COMMAND test "flags:${flags}" = "flags:"
  COMMAND test "${includes}" = "${polyflow_SOURCE_DIR}/include")
