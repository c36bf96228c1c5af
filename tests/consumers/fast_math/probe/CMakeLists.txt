add_executable(probe probe.c)
target_link_libraries(probe PRIVATE polyflow::polyflow)
