add_library(mg_cli_sample STATIC sample.c)
target_include_directories(mg_cli_sample PUBLIC ${PROJECT_SOURCE_DIR}/src)
target_link_libraries(mg_cli_sample PUBLIC mg_cli)

add_executable(sample sample_main.c)
target_link_libraries(sample PRIVATE mg_cli_sample)

mariogen_unit_tests(cli USES mg_cli_sample)
