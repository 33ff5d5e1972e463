mariogen_unit_tests(plan)
