mariogen_unit_tests(reach)
