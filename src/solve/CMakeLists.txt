mariogen_module(solve SOURCES chart.c field.c search.c solve.c
                refute.c refute_flood.c refute_map.c refute_moves.c
                USES mg_sim)
