mariogen_unit_tests(solve)
