mariogen_unit_tests(lstm)
