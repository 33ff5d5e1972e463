mariogen_unit_tests(analysis
  TESTS diversity markup measure movement pattern_labels patterns reference study)
