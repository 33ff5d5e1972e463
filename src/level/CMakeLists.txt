mariogen_embed(mg_game_files ${PROJECT_SOURCE_DIR}/structures/games)

mariogen_module(level GENERATED mg_game_files.c USES mg_base ZLIB::ZLIB)
