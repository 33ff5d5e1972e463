mariogen_unit_tests(reach TESTS course moves route)
