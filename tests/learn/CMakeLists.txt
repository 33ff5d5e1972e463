mariogen_unit_tests(learn TESTS encoding sampling training)
