mariogen_unit_tests(base)
