mariogen_embed(mg_default_library_files ${PROJECT_SOURCE_DIR}/structures/default)
mariogen_embed(mg_composed_library_files ${PROJECT_SOURCE_DIR}/structures/composed)
mariogen_embed(mg_segment_files ${PROJECT_SOURCE_DIR}/structures/segments)

mariogen_module(grammar
  GENERATED mg_default_library_files.c mg_composed_library_files.c mg_segment_files.c
  USES mg_metrics mg_os)
