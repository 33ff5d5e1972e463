set(framework builtins.c completion.c console.c dispatch.c help.c man.c markdown.c options.c progress.c
              tables.c values.c)
set(commands commands.c analyze.c analyze_corpora.c cmd_analyze.c cmd_extract.c cmd_generate.c generate.c materials.c
             materials_model.c watch.c cmd_train.c
             cmd_convert.c cmd_match.c cmd_observe.c cmd_render.c cmd_replay.c cmd_tune.c)

mariogen_module(cli SOURCES ${framework} ${commands} USES mg_corpus mg_learn mg_plan mg_tune mg_video)
target_compile_definitions(mg_cli PRIVATE MARIOGEN_VERSION="${PROJECT_VERSION}")

add_executable(mariogen main.c)
target_compile_options(mariogen PRIVATE ${MARIOGEN_STRICT_WARNINGS})
target_link_libraries(mariogen PRIVATE mg_cli)
set_target_properties(mariogen PROPERTIES RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})
