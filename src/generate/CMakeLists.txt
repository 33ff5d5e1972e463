list(TRANSFORM MARIOGEN_GENERATORS PREPEND mg_ OUTPUT_VARIABLE generators)
mariogen_module(generate USES ${generators} mg_render mg_tune)
