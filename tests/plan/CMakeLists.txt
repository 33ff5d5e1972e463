mariogen_unit_tests(plan TESTS plans)
