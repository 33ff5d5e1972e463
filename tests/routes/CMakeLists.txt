mariogen_unit_tests(routes)
