mariogen_module(plan USES mg_generator)
