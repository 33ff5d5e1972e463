mariogen_unit_tests(tune)
