mariogen_module(training USES mg_solve mg_os)
target_compile_definitions(mg_training PRIVATE MARIOGEN_VERSION="${PROJECT_VERSION}")
