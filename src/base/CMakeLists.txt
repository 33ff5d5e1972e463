mariogen_module(base
  SOURCES diag.c files.c json.c json_scan.c json_write.c lines.c memory.c random.c source.c table.c text.c
  USES PkgConfig::CJSON m)
