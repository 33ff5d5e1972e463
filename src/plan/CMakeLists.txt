mariogen_module(plan
  SOURCES bind.c blackboard.c dot.c read.c read_choice.c map.c map_fit.c mario.c tick.c
  USES mg_grammar)
