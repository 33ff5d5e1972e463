mariogen_module(analysis SOURCES measure.c metrics.c movement.c records.c reference.c require.c
                patterns.c pattern_enemies.c pattern_gaps.c pattern_paths.c pattern_relief.c
                pattern_survey.c
                USES mg_reach mg_solve)
