mariogen_module(shapes USES mg_generator)
