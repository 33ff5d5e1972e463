mariogen_module(routes USES mg_reach mg_render)
