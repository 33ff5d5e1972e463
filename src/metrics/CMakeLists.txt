mariogen_module(metrics USES mg_routes mg_solve)
