mariogen_embed(mg_game_files ${PROJECT_SOURCE_DIR}/structures/games)

mariogen_module(level SOURCES alphabet.c cursor.c grid.c grid_finish.c legend.c level.c level_file.c
                              oddity.c reader.c record.c rulebook.c rulebook_read.c tiles.c vglc.c
                              ${CMAKE_CURRENT_BINARY_DIR}/mg_game_files.c
                USES mg_base)
