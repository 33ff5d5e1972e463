mariogen_module(corpus SOURCES batch.c claim.c flaws.c folder.c ledger.c maker.c manifest.c
                blob.c history.c paths.c repository.c
                check.c inputs.c locate.c manifest_read.c recall.c
                branch.c commit.c message.c signature.c
                USES mg_grammar mg_analysis mg_render PkgConfig::GIT2)
target_compile_definitions(mg_corpus PRIVATE MARIOGEN_VERSION="${PROJECT_VERSION}")
