mariogen_module(base USES PkgConfig::CJSON m)
