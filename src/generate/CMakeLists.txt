mariogen_module(generate USES mg_plan mg_shapes mg_lstm)
