mariogen_module(learn SOURCES lessons.c USES mg_grammar)
