mariogen_module(plan USES mg_grammar)
