mariogen_module(report USES mg_metrics mg_os ZLIB::ZLIB)
