mariogen_unit_tests(analysis TESTS measure movement patterns reference)
