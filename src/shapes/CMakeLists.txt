mariogen_module(shapes USES mg_grammar mg_training)
