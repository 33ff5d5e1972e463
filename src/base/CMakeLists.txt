mariogen_module(base
  SOURCES csv.c diag.c draft.c files.c json.c json_scan.c json_write.c lines.c memory.c
          pipeline.c random.c source.c statistics.c table.c text.c transcript.c
  USES PkgConfig::CJSON Threads::Threads m)
