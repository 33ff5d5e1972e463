mariogen_module(analysis SOURCES measure.c metrics.c movement.c records.c reference.c require.c
                USES mg_reach mg_solve)
