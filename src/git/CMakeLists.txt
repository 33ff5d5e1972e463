mariogen_module(git USES mg_os PkgConfig::GIT2)
