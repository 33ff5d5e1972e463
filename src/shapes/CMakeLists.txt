mariogen_module(shapes
  SOURCES clustering.c nodes.c likeness.c survey.c train.c model_json.c grow.c sections.c
  USES mg_grammar)
