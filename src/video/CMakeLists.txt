mariogen_module(video USES mg_solve mg_render mg_os)
