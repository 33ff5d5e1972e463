mariogen_unit_tests(solve TESTS refute)
