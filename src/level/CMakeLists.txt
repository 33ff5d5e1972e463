mariogen_module(level SOURCES level.c tiles.c USES mg_base)
