mariogen_module(sim USES mg_level)
