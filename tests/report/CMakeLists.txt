mariogen_unit_tests(report)
