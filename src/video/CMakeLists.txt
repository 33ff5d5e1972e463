mariogen_module(video USES mg_solve mg_os PNG::PNG)
