mariogen_module(tune USES mg_metrics)
