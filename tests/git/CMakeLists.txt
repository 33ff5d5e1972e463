mariogen_unit_tests(git)
