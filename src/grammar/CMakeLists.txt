mariogen_embed(mg_builtin_files ${PROJECT_SOURCE_DIR}/structures/default)
mariogen_embed(mg_segment_files ${PROJECT_SOURCE_DIR}/structures/segments)

mariogen_module(grammar
  SOURCES
    structure.c structure_read.c structure_write.c library.c library_write.c tags.c
    ${CMAKE_CURRENT_BINARY_DIR}/mg_builtin_files.c ${CMAKE_CURRENT_BINARY_DIR}/mg_segment_files.c
    extract.c ends.c seams.c segments.c windows_extend.c windows_grow.c
    grammar.c canvas.c join.c obstacle.c explain.c match.c usable.c match_write.c
    assemble.c derive.c derive_paper.c draws.c give_up.c openings.c story.c
    line.c redo.c steer.c
  USES mg_analysis)
