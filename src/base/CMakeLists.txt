mariogen_module(base
  SOURCES diag.c files.c lines.c memory.c random.c source.c text.c
  USES PkgConfig::CJSON m)
