mariogen_unit_tests(shapes)
