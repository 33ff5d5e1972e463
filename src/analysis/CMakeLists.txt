mariogen_module(analysis SOURCES measure.c metrics.c movement.c records.c reference.c require.c
                patterns.c pattern_enemies.c pattern_gaps.c pattern_paths.c pattern_relief.c
                pattern_survey.c
                diversity.c gallery.c markup.c plot_boxes.c plot_range.c report.c study.c
                study_compare.c study_records.c svg.c
                prices.c scale.c trail.c trail_why.c
                route_compress.c route_dominators.c route_tree.c route_write.c routes.c
                USES mg_reach mg_render mg_solve ZLIB::ZLIB)
