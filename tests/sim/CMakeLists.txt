mariogen_unit_tests(sim USES mg_reach)
