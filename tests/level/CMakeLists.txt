mariogen_unit_tests(level)
