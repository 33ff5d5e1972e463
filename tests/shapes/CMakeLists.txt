mariogen_unit_tests(shapes TESTS clustering model sections USES mg_learn)
