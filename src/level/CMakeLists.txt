mariogen_module(level SOURCES alphabet.c cursor.c grid.c grid_finish.c legend.c level.c level_file.c
                              oddity.c reader.c record.c tiles.c vglc.c
                USES mg_base)
