add_executable(mariogen-bench bench.c)
target_link_libraries(mariogen-bench PRIVATE mg_generate)
set_target_properties(mariogen-bench PROPERTIES RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})

# Only that it runs: no test depends on a time.
add_test(NAME bench.runs COMMAND mariogen-bench 20 levels/plains.txt levels
         WORKING_DIRECTORY ${PROJECT_SOURCE_DIR})

add_executable(mariogen-bench-lstm bench_lstm.c)
target_include_directories(mariogen-bench-lstm PRIVATE ${PROJECT_SOURCE_DIR}/src)
target_link_libraries(mariogen-bench-lstm PRIVATE mg_lstm)
set_target_properties(mariogen-bench-lstm PROPERTIES RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})
