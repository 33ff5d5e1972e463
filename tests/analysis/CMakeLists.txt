mariogen_unit_tests(analysis TESTS measure reference)
