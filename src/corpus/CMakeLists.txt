mariogen_module(corpus SOURCES batch.c folder.c USES mg_grammar mg_analysis mg_render)
