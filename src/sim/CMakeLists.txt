mariogen_module(sim SOURCES blocks.c bodies.c buttons.c contacts.c footsteps.c game.c probes.c trace.c world.c
                USES mg_level)
