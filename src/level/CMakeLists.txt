mariogen_module(level SOURCES grid.c level.c level_file.c reader.c tiles.c USES mg_base)
