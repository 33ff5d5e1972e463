mariogen_module(solve USES mg_sim)
