mariogen_module(cli EXCEPT main.c USES mg_corpus mg_play mg_report mg_tune mg_video)
target_compile_definitions(mg_cli PRIVATE MARIOGEN_VERSION="${PROJECT_VERSION}")

add_executable(mariogen main.c)
target_compile_options(mariogen PRIVATE ${MARIOGEN_STRICT_WARNINGS})
target_link_libraries(mariogen PRIVATE mg_cli)
set_target_properties(mariogen PROPERTIES RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})
