mariogen_module(generator USES mg_grammar mg_training)
