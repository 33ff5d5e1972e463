mariogen_unit_tests(reach TESTS moves route)
