mariogen_unit_tests(tune TESTS tune)
