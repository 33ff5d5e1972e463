mariogen_module(corpus USES mg_generate mg_git)
target_compile_definitions(mg_corpus PRIVATE MARIOGEN_VERSION="${PROJECT_VERSION}")
