mariogen_unit_tests(corpus)
