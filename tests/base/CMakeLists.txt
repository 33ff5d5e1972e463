mariogen_unit_tests(base TESTS json)
