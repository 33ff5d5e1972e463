mariogen_module(tune
  SOURCES bonus.c bridge.c coop.c detours.c flow.c mend.c nooks.c passes.c repair.c tune.c tuner.c
          tweaks.c tweaks_apply.c
  USES mg_analysis)
