mariogen_unit_tests(corpus TESTS blob paths)
