mariogen_module(os USES mg_base Threads::Threads)
