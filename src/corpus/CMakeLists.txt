mariogen_module(corpus SOURCES batch.c claim.c folder.c ledger.c maker.c manifest.c
                USES mg_grammar mg_analysis mg_render)
target_compile_definitions(mg_corpus PRIVATE MARIOGEN_VERSION="${PROJECT_VERSION}")
