mariogen_unit_tests(analysis TESTS measure movement pattern_labels patterns reference)
