mariogen_unit_tests(level TESTS level reader reading)
