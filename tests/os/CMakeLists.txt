mariogen_unit_tests(os)
