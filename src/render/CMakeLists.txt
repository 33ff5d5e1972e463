mariogen_module(render USES mg_sim PNG::PNG ZLIB::ZLIB)
