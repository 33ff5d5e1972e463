mariogen_unit_tests(render)
