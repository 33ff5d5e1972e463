add_executable(make_arcs make_arcs.c)
target_compile_options(make_arcs PRIVATE ${MARIOGEN_STRICT_WARNINGS} -O2)
target_link_libraries(make_arcs PRIVATE mg_os)
add_custom_command(OUTPUT arcs.c COMMAND make_arcs arcs.c DEPENDS make_arcs
                   COMMENT "Computing the fair moves")

mariogen_module(reach EXCEPT make_arcs.c GENERATED arcs.c USES mg_level)
