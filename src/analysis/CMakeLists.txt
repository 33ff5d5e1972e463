mariogen_module(analysis SOURCES measure.c reference.c USES mg_reach)
