add_executable(make_arcs make_arcs.c)
target_compile_options(make_arcs PRIVATE ${MARIOGEN_STRICT_WARNINGS} -O2)
target_link_libraries(make_arcs PRIVATE mg_base)
add_custom_command(OUTPUT arcs.c COMMAND make_arcs arcs.c DEPENDS make_arcs
                   COMMENT "Computing the fair moves")

mariogen_module(reach
  SOURCES course.c graph.c graph_build.c moves.c route.c sides.c terrain.c ${CMAKE_CURRENT_BINARY_DIR}/arcs.c
  USES mg_level)
